#pragma once

#include <map>

#include "descent/analyzer/abstraction/rung.hpp"

namespace descent {

/// For each function, the nodes of its graphs: terms over its parameters with values in the naturals.
using MeasureTable = std::map<Index, std::vector<Term>>;

/// The sizes of the parameters come first. `sizes` adds the components of tuples. `measures` adds a
/// bounded number of derived ones that the steps suggest.
[[nodiscard]] MeasureTable choose_measures(const std::vector<Step>& steps, Rung rung, Reasoner& reasoner);

}  // namespace descent

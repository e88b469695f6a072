#pragma once

#include <map>

#include "descent/analyzer/abstraction/summaries.hpp"

namespace descent {

/// For each function, the nodes of its graphs: terms over its parameters with values in the naturals.
using MeasureTable = std::map<Index, std::vector<Term>>;

/// The sizes of the parameters come first. `sizes` adds the components of tuples. `measures` adds a
/// bounded number of derived ones that the steps suggest; their summaries must have been prepared.
[[nodiscard]] MeasureTable choose_measures(const std::vector<Step>& steps, Rung rung, SymbolicProgram& symbolic,
                                           Summaries& summaries);

/// Over the parameters of the hint's owner.
[[nodiscard]] Term value_of_hint(SymbolicProgram& symbolic, Index part);

/// `decreases (m, n)` is how descent prints measures that are compared from the left. But a tuple is also data, which
/// counts by its size, and a hint that holds in either reading is true.
enum class Tuples : std::uint8_t { from_the_left, by_size };

[[nodiscard]] std::vector<Term> measures_in(const Hint& hint, SymbolicProgram& symbolic, Tuples reading);
/// Those of all the function's `decreases` clauses.
[[nodiscard]] std::vector<Term> hinted_measures(SymbolicProgram& symbolic, Index function,
                                                Tuples reading = Tuples::from_the_left);
/// Those of both readings.
[[nodiscard]] std::vector<Term> all_hinted_measures(SymbolicProgram& symbolic, Index function);

}  // namespace descent

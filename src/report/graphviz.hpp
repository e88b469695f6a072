#pragma once

#include <string>
#include <vector>

#include "descent/solver/budget.hpp"

namespace descent {

/// Lays out graphs with Graphviz's `dot`, and returns their `<svg>` elements. It runs as a process of its
/// own, because that can be stopped when the budget ends, and costs nothing when it is not used.
[[nodiscard]] std::vector<std::string> lay_out_with_graphviz(const std::vector<std::string>& graphs, Budget& budget);

}  // namespace descent

#pragma once

#include <string>
#include <vector>

#include "descent/solver/budget.hpp"

namespace descent {

/// What Graphviz's `dot` makes of some graphs, in one of its formats. It runs as a process of its own, because that can
/// be stopped when the budget ends, and costs nothing when it is not used.
[[nodiscard]] std::string run_graphviz(const std::string& dot, const std::string& format, Budget& budget);

/// An `<svg>` element for each.
[[nodiscard]] std::vector<std::string> lay_out_with_graphviz(const std::vector<std::string>& graphs, Budget& budget);

}  // namespace descent

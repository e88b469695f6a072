#pragma once

#include <string>

#include "descent/solver/budget.hpp"

namespace descent {

/// Lays out a graph with Graphviz's `dot`, and returns the `<svg>` element. It runs as a process of its
/// own, because that can be stopped when the budget ends, and costs nothing when it is not used.
[[nodiscard]] std::string lay_out_with_graphviz(const std::string& dot, Budget& budget);

}  // namespace descent

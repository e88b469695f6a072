#pragma once

#include "descent/src/report/graph_view.hpp"

// Each call's size-change graph as in the textbooks: the caller's parameters on the left, the callee's on
// the right, and strict arcs thick, solid and marked, so that they survive printing in grey.

namespace descent {

[[nodiscard]] std::string graphs_as_dot(const GraphView& view, Budget& budget);
[[nodiscard]] std::string graphs_as_svg(const GraphView& view, Budget& budget);
/// A whole document, whose pictures can also be copied one by one.
[[nodiscard]] std::string graphs_as_tikz(const GraphView& view, Budget& budget);

}  // namespace descent

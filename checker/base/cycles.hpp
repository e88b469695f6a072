#pragma once

#include "descent/solver/graph/digraph.hpp"

namespace descent::checker {

/// For each vertex, the number of its strongly connected component. No edge leads to a higher number.
[[nodiscard]] std::vector<Index> components_of(std::size_t vertices, const std::vector<Edge>& edges);

/// The edges that lie on cycles, by component. An infinite path comes to stay in one of these groups.
[[nodiscard]] std::vector<std::vector<Index>> edges_on_cycles(std::vector<Edge> edges);

}  // namespace descent::checker

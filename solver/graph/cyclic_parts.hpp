#pragma once

#include "descent/solver/graph/digraph.hpp"

namespace descent {

/// Splits one set of a graph's edges after another into components, each at a cost that depends on the set alone.
class CyclicParts {
 public:
  explicit CyclicParts(Index vertices) : local_(vertices, no_index) {}

  /// Those of the chosen edges that lie on cycles of chosen edges, by component. Edges have `from` and `to`.
  template <class Edges>
  std::vector<std::vector<Index>> of(const Edges& edges, const std::vector<Index>& chosen) {
    Index vertices = 0;
    const auto number = [&](Index vertex) {
      return local_[vertex] == no_index ? local_[vertex] = vertices++ : local_[vertex];
    };
    std::vector<Edge> ends;
    ends.reserve(chosen.size());
    for (const Index e : chosen) ends.push_back({number(edges[e].from), number(edges[e].to)});
    for (const Index e : chosen) local_[edges[e].from] = local_[edges[e].to] = no_index;
    std::vector<std::vector<Index>> parts = cyclic_edge_groups(vertices, ends);
    for (std::vector<Index>& part : parts) {
      for (Index& e : part) e = chosen[e];
    }
    return parts;
  }

 private:
  std::vector<Index> local_;
};

}  // namespace descent

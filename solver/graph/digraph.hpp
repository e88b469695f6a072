#pragma once

#include <span>
#include <utility>
#include <vector>

#include "descent/solver/graph/bits.hpp"

namespace descent {

using Edge = std::pair<Index, Index>;

/// Components are numbered so that no edge leads to a higher one: callees come before callers.
struct StrongComponents {
  Index count = 0;
  std::vector<Index> of;
};

[[nodiscard]] StrongComponents strong_components(Index vertices, const std::vector<Edge>& edges);

/// The edges that lie on cycles, as positions in `edges`, grouped by component.
[[nodiscard]] std::vector<std::vector<Index>> cyclic_edge_groups(Index vertices, const std::vector<Edge>& edges);

/// The numbers below a count, grouped by a key.
class Buckets {
 public:
  Buckets() = default;

  template <class KeyOf>
  Buckets(Index keys, std::size_t items, KeyOf key_of) : starts_(std::size_t{keys} + 2), items_(items) {
    for (Index item = 0; item < items; ++item) ++starts_[key_of(item) + 2];
    for (std::size_t key = 2; key < starts_.size(); ++key) starts_[key] += starts_[key - 1];
    for (Index item = 0; item < items; ++item) items_[starts_[key_of(item) + 1]++] = item;
  }

  [[nodiscard]] std::span<const Index> operator[](Index key) const {
    return std::span<const Index>(items_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }

 private:
  std::vector<Index> starts_;
  std::vector<Index> items_;
};

/// It is inline because the readers use it, and they link nothing of the solver.
[[nodiscard]] inline std::vector<bool> reachable(Index vertices, const std::vector<Edge>& edges,
                                                 const std::vector<Index>& starts) {
  const Buckets leaving(vertices, edges.size(), [&](Index e) { return edges[e].first; });
  std::vector<bool> seen(vertices);
  std::vector<Index> pending = starts;
  while (!pending.empty()) {
    const Index vertex = pending.back();
    pending.pop_back();
    if (seen[vertex]) continue;
    seen[vertex] = true;
    for (const Index e : leaving[vertex]) pending.push_back(edges[e].second);
  }
  return seen;
}

/// The vertices that are one of the ends, or lead to one.
[[nodiscard]] inline std::vector<bool> reaching(Index vertices, std::vector<Edge> edges,
                                                const std::vector<Index>& ends) {
  for (Edge& edge : edges) std::swap(edge.first, edge.second);
  return reachable(vertices, edges, ends);
}

}  // namespace descent

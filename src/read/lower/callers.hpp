#pragma once

#include "descent/solver/graph/digraph.hpp"

namespace descent {

/// By function: whether it is one of those in `pending`, or calls lead from it to one.
[[nodiscard]] inline std::vector<bool> with_callers(std::vector<Index> pending, Index functions,
                                                    const std::vector<Edge>& calls) {
  const Buckets calls_of(functions, calls.size(), [&](Index call) { return calls[call].second; });
  std::vector<bool> is_found(functions);
  while (!pending.empty()) {
    const Index callee = pending.back();
    pending.pop_back();
    if (is_found[callee]) continue;
    is_found[callee] = true;
    for (const Index call : calls_of[callee]) pending.push_back(calls[call].first);
  }
  return is_found;
}

}  // namespace descent

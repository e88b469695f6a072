#pragma once

#include "descent/checker/graphs/graph.hpp"
#include "descent/solver/budget.hpp"

namespace descent::checker {

/// Strongly connected calls, of which a step removes some.
struct Group {
  const std::vector<CallGraph::Function>& functions;
  const Directory& function_names;
  std::vector<CallGraph::Call> calls;
  Budget& budget;
};

// Each rule marks calls that no infinite sequence within the group can take infinitely often.
[[nodiscard]] std::vector<bool> by_sorted_values(const Group& group, const Item& step);
[[nodiscard]] std::vector<bool> by_matchings(const Group& group, const Item& step);
[[nodiscard]] std::vector<bool> by_least_value(const Group& group, const Item& step);
[[nodiscard]] std::vector<bool> by_closure(const Group& group, const Item& step);
[[nodiscard]] std::vector<bool> by_rank_two(const Group& group, const Item& step);

}  // namespace descent::checker

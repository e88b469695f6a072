#pragma once

#include "descent/checker/graphs/graph.hpp"
#include "descent/solver/budget.hpp"

namespace descent::checker {

/// Follows the steps of a proof about size-change graphs. Marks the calls that may still recur for ever.
[[nodiscard]] std::vector<bool> recurring_calls(const CallGraph& graphs, const Item& proof, Budget& budget);

}  // namespace descent::checker

#pragma once

#include "descent/checker/graphs/graph.hpp"
#include "descent/solver/budget.hpp"

namespace descent::checker {

/// A call graph in which each call's graph is square: it relates the caller's parameters and then the callee's.
struct Constraints : CallGraph {};

/// Follows a proof about monotonicity constraints. Marks the calls that may still recur for ever.
[[nodiscard]] std::vector<bool> recurring_constraints(const Constraints& constraints, const Item& proof,
                                                      Budget& budget);

/// Requires that the cycle can be taken for ever, with values that satisfy its constraints.
void check_failing_cycle(const Constraints& constraints, const Item& cycle, Budget& budget);

}  // namespace descent::checker

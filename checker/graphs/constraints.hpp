#pragma once

#include "descent/checker/graphs/graph.hpp"
#include "descent/solver/budget.hpp"

namespace descent::checker {

/// A call graph in which each call's graph is square: it relates the caller's parameters and then the callee's.
struct Constraints : CallGraph {
  /// If there is one, only the sequences of calls that begin there count.
  Index entry = no_index;
};

/// The orders among a function's parameters that the ways from the entry leave.
[[nodiscard]] std::vector<Graph> orders_at(Index function, const Constraints& constraints, Budget& budget);

/// Follows a proof about monotonicity constraints. Marks the calls that may still recur for ever.
[[nodiscard]] std::vector<bool> recurring_constraints(const Constraints& constraints, const Item& proof,
                                                      Budget& budget);

/// Requires that the cycle can be taken for ever, with values that satisfy its constraints and those of some way to it
/// from the entry.
void check_failing_cycle(const Constraints& constraints, const Item& cycle, Budget& budget);

}  // namespace descent::checker

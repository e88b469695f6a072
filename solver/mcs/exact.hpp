#pragma once

#include "descent/solver/mcs/constraint.hpp"
#include "descent/solver/sct/outcome.hpp"

namespace descent {

/// Whether no sequence of values in a well-ordered set can satisfy this loop for ever.
[[nodiscard]] bool loop_terminates(const Constraint& loop, Budget& budget);

/// Decides a system of monotonicity constraints. Says `unknown` after `most_work`.
[[nodiscard]] Outcome solve_by_constraint_closure(const ConstraintProblem& problem, Budget& budget,
                                                  std::uint64_t most_work = std::numeric_limits<std::uint64_t>::max());

}  // namespace descent

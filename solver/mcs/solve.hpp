#pragma once

#include "descent/solver/mcs/projection.hpp"
#include "descent/solver/sct/solve.hpp"

namespace descent {

/// Decides monotonicity constraints exactly. The `automatic` solver tries the implied projection and
/// then the closure of constraints, within `most_work`. Any other is given the elaboration.
[[nodiscard]] Outcome solve_exactly(const ConstraintProblem& problem, const SolverOptions& options, Budget& budget,
                                    std::uint64_t most_work = std::numeric_limits<std::uint64_t>::max());

/// A projection may lose what would have been a proof, so its failure is `unknown`, with the cycle,
/// unless there was nothing to lose.
[[nodiscard]] Outcome solve_projected(const ConstraintProblem& problem, Projection projection,
                                      const SolverOptions& options, Budget& budget);

}  // namespace descent

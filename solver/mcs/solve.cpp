#include "descent/solver/mcs/solve.hpp"

#include "descent/solver/mcs/elaboration.hpp"
#include "descent/solver/mcs/exact.hpp"

namespace descent {
namespace {

Outcome solve_elaborated(const ConstraintProblem& problem, const SolverOptions& options, Budget& budget) {
  const Elaboration elaboration = elaborate(problem, budget);
  Outcome outcome = solve(elaboration.problem, options, budget);
  outcome.cycle = outcome.cycle.renumbered(elaboration.origins);
  return outcome;
}

}  // namespace

Outcome solve_projected(const ConstraintProblem& problem, Projection projection, const SolverOptions& options,
                        Budget& budget) {
  try {
    Outcome outcome = solve(project(problem, projection, budget), options, budget);
    if (outcome.verdict == Verdict::no_descent && !is_size_change_problem(problem)) outcome.verdict = Verdict::unknown;
    return outcome;
  } catch (const LimitReached& reached) {
    return {.verdict = Verdict::unknown, .limit = reached.limit()};
  }
}

Outcome solve_exactly(const ConstraintProblem& problem, const SolverOptions& options, Budget& budget,
                      std::uint64_t most_work) {
  if (is_size_change_problem(problem)) return solve_projected(problem, Projection::direct, options, budget);
  try {
    if (options.solver != Solver::automatic) return solve_elaborated(problem, options, budget);
    Outcome projected = solve_projected(problem, Projection::implied, options, budget);
    if (projected.verdict == Verdict::terminates || projected.limit) return projected;
    Outcome exact = solve_by_constraint_closure(problem, budget, most_work);
    // The closure's cycle may be one that no values can reach.
    if (exact.verdict == Verdict::no_descent && problem.entry != no_index)
      exact = solve_elaborated(problem, options, budget);
    exact.explored += projected.explored;
    return exact.verdict == Verdict::unknown ? projected : exact;
  } catch (const LimitReached& reached) {
    return {.verdict = Verdict::unknown, .limit = reached.limit()};
  }
}

}  // namespace descent

#include "descent/solver/sct/solve.hpp"

#include <stdexcept>

#include "descent/solver/sct/by_automata.hpp"
#include "descent/solver/sct/ljb.hpp"
#include "descent/solver/sct/ljb_plain.hpp"
#include "descent/solver/sct/portfolio.hpp"
#include "descent/solver/sct/rank2.hpp"
#include "descent/solver/sct/scp.hpp"

namespace descent {
namespace {

Outcome solve_component(const Component& component, const SolverOptions& options, Budget& budget) {
  switch (options.solver) {
    case Solver::automatic: return solve_by_portfolio(component, budget);
    case Solver::ljb_plain: return solve_ljb_plain(component, budget, options.trace);
    case Solver::ljb: return solve_ljb(component, budget, options.trace);
    case Solver::rank2: return Rank2Search(component, budget, options.trace).run().value();
    case Solver::scp: return solve_scp(component, budget);
    case Solver::rank:
    case Solver::single_graph:
    case Solver::double_graph: break;
  }
  return solve_by_automata(component, options, budget);
}

}  // namespace

Outcome solve(const Problem& problem, const SolverOptions& options, Budget& budget) {
  Outcome outcome;
  try {
    for (const Component& component : Component(problem).split()) {
      outcome.absorb(solve_component(component, options, budget));
      if (outcome.verdict == Verdict::no_descent) break;
    }
    if (outcome.verdict == Verdict::no_descent && !is_failing_cycle(problem, outcome.cycle)) {
      throw std::logic_error("a failing cycle did not pass its check");
    }
  } catch (const LimitReached& reached) {
    outcome.absorb({.verdict = Verdict::unknown, .limit = reached.limit()});
  }
  return outcome;
}

Outcome solve(const Problem& problem) {
  Budget unlimited;
  return solve(problem, {}, unlimited);
}

}  // namespace descent

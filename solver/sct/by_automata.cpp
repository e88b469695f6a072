#include "descent/solver/sct/by_automata.hpp"

#include "descent/solver/buchi/containment.hpp"
#include "descent/solver/sct/reverse_determinism.hpp"

namespace descent {

Outcome solve_by_automata(const Component& component, const SolverOptions& options, Budget& budget) {
  Problem problem;
  std::vector<Index> origins;
  for (Index f = 0; f < component.functions(); ++f)
    problem.add_function({}, std::vector<std::string>(component.arity(f)));
  for (const Component::Call& call : component.calls()) {
    problem.calls.push_back({{}, call.from, call.to, component.graph(call)});
    origins.push_back(call.origin);
  }

  ContainmentOptions containment{ContainmentMethod::rank, options.subsumption, options.max_rank, {}};
  if (options.solver == Solver::single_graph) containment.method = ContainmentMethod::single_graph;
  if (options.solver == Solver::double_graph) containment.method = ContainmentMethod::double_graph;
  // The descent automaton is not reverse-deterministic even then, but its rank is still at most 2.
  if (is_reverse_deterministic(component)) containment.sufficient_rank = 2;

  const ContainmentOutcome found = decide_containment(
      flow_automaton(problem).automaton, descent_automaton(problem, options.reduction).automaton, containment, budget);
  if (found.limit) throw LimitReached(*found.limit);
  Outcome outcome{
      .cycle = CallSequence(found.word.cycle).renumbered(origins), .explored = found.explored, .rank = found.rank};
  if (found.verdict == Containment::not_contained) outcome.verdict = Verdict::no_descent;
  if (found.verdict == Containment::unknown) outcome.verdict = Verdict::unknown;
  return outcome;
}

}  // namespace descent

#include "descent/analyzer/advice/descent.hpp"

#include "descent/solver/mcs/elaboration.hpp"
#include "descent/solver/sct/component.hpp"

namespace descent {
namespace {

Problem recursive_part(const Problem& problem) {
  std::vector<Index> calls;
  for (const Component& component : Component(problem).split()) {
    for (const Component::Call& call : component.calls()) calls.push_back(call.origin);
  }
  sort_unique(calls);
  return part_with(problem, calls);
}

}  // namespace

TellingGraphs telling_graphs(const ConstraintProblem& problem, Rung rung, bool is_proved, Budget& budget) {
  const Problem graphs = project(problem, projection_of(rung), budget);
  if (!is_proved || !powers_of(rung).exact || is_size_change_problem(problem) ||
      solve(graphs, {}, budget).verdict == Verdict::terminates)
    return {recursive_part(graphs)};
  return {recursive_part(elaborate(problem, budget).problem), true};
}

TellingGraphs ranked_graphs(const ConstraintProblem& problem, Rung rung, Smt& smt, Budget& budget) {
  TellingGraphs telling = telling_graphs(problem, rung, true, budget);
  telling.ranking = find_ranking(telling.graphs, &smt, budget);
  return telling;
}

}  // namespace descent

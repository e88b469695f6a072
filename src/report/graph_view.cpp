#include "descent/src/report/graph_view.hpp"

#include "descent/analyzer/advice/whole_program.hpp"
#include "descent/analyzer/facts/store.hpp"

namespace descent {

GraphView view_of(const Abstraction& abstraction, const Input& input) {
  GraphView view{abstraction.problem, std::string(name_of(abstraction.rung)), {}, {}, &input.source};
  for (const Step& step : abstraction.steps) view.places.push_back(input.program()->span_of_site(step.sites.front()));
  for (const Step& step : abstraction.impossible)
    view.impossible.emplace_back(name_of(step), input.program()->span_of_site(step.sites.front()));
  return view;
}

GraphView view_of(const GraphFile& file, std::optional<Rung> rung, const Input& input, Budget& budget) {
  GraphView view{file.problem, std::string(rung ? name_of(*rung) : "auto"), file.calls, {}, &input.source};
  if (rung && !powers_of(*rung).exact)
    view.problem = as_constraints(project(file.problem, projection_of(*rung), budget));
  return view;
}

GraphView view_at(const Input& input, AnalysisOptions options, Budget& budget) {
  if (input.program() == nullptr) return view_of(std::get<GraphFile>(input.content), options.rung, input, budget);
  Store store(*input.program(), options.effort);
  Reasoner reasoner(store, budget);
  if (options.rung) return view_of(whole_program(reasoner, *options.rung, options.entry), input);
  options.graphs_only = true;
  const Analysis analysis = analyse(reasoner, options);
  if (analysis.limit) throw LimitReached(*analysis.limit);
  return view_of(whole_program(reasoner, analysis), input);
}

GraphView elaborated(const GraphView& view, Budget& budget) {
  const Elaboration elaboration = elaborate(view.problem, budget);
  GraphView result{as_constraints(elaboration.problem), view.abstraction, {}, view.impossible, view.source};
  for (const Index origin : elaboration.origins) {
    if (!view.places.empty()) result.places.push_back(view.places[origin]);
  }
  return result;
}

GraphFile reachable_part(const GraphFile& file, Index entry) {
  const ConstraintProblem& problem = file.problem;
  std::vector<Edge> edges;
  for (const ConstraintProblem::Call& call : problem.calls) edges.emplace_back(call.from, call.to);
  const std::vector<bool> reached = reachable(count_of(problem.functions), edges, {entry});
  GraphFile part;
  std::vector<Index> renumbered(reached.size());
  for (Index f = 0; f < reached.size(); ++f) {
    if (reached[f])
      renumbered[f] = part.problem.add_function(problem.functions[f].name, problem.functions[f].parameters);
  }
  for (Index c = 0; c < problem.calls.size(); ++c) {
    const ConstraintProblem::Call& call = problem.calls[c];
    if (!reached[call.from]) continue;
    part.problem.calls.push_back({call.name, renumbered[call.from], renumbered[call.to], call.graph});
    if (!file.calls.empty()) part.calls.push_back(file.calls[c]);
  }
  part.problem.entry = renumbered[entry];
  return part;
}

}  // namespace descent

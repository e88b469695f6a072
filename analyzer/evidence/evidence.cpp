#include "descent/analyzer/evidence/evidence.hpp"

#include "descent/analyzer/advice/diagnosis.hpp"
#include "descent/analyzer/loops/following.hpp"
#include "descent/analyzer/loops/recurrence.hpp"
#include "descent/solver/sct/simplify.hpp"

namespace descent {
namespace {

/// Just the implied arcs that can be on a descending thread, and the measures that they join. Each costs a checker
/// time.
Abstraction with_useful_arcs(Abstraction abstraction, Budget& budget) {
  std::vector<Index> positions;
  const Component useful = trimmed(Component(project(abstraction.problem, Projection::implied, budget)), &positions);
  for (Index f = 0; f < useful.functions(); ++f) {
    const std::vector<Term> all = std::exchange(abstraction.measures[f], {});
    for (Index p = 0; p < useful.arity(f); ++p)
      abstraction.measures[f].push_back(all[positions[useful.parameter(f, p)]]);
    abstraction.problem.functions[f].parameters.assign(useful.arity(f), {});
  }
  for (const Component::Call& call : useful.calls()) {
    Constraint& constraint = abstraction.problem.calls[call.origin].graph =
        Constraint(useful.arity(call.from), useful.arity(call.to));
    for (const Arc arc : useful.arcs(call)) constraint.add_forward(arc);
  }
  return abstraction;
}

GraphWitness witness_for(const ByGraphs& step, const Program& program, Budget& budget) {
  const Abstraction needed = step.anchors ? step.abstraction : without_idle_measures(step.abstraction, program, budget);
  Abstraction projected = with_useful_arcs(needed, budget);
  GraphEvidence graphs = find_evidence(project(projected.problem, Projection::direct, budget),
                                       step.anchors ? Means::anchors : Means::all, budget);
  if (step.anchors || graphs.open_calls.empty()) return {std::move(projected), {std::move(graphs)}};
  ConstraintEvidence exact = find_evidence(needed.problem, Means::all, budget);
  if (exact.graphs.open_calls.empty()) return {needed, std::move(exact)};
  // The search for idle measures gives up on a hard problem, and then keeps none.
  return {step.abstraction, find_evidence(step.abstraction.problem, Means::all, budget)};
}

class Gathering {
 public:
  explicit Gathering(Reasoner& reasoner) : reasoner_(reasoner) {}

  void add(Proof& proof, Rung rung) {
    for_each<ByShrinking>(proof, [&](const ByShrinking& step) { add_summaries(step.group, rung); });
    for_each<ByJoining>(proof, [&](const ByJoining& step) { add_summaries(step.impossible, rung); });
    for_each<BySuccessions>(proof, [&](const BySuccessions& step) { add_summaries(step.impossible, rung); });
    for_each<ByPhase>(proof, [&](const ByPhase& step) { add_summaries(step.group, rung); });
    for_each<ByUnrolling>(proof, [&](const ByUnrolling& step) { add_summaries(step.impossible, rung); });
    for_each<ByGraphs>(proof, [&](ByGraphs& step) {
      if (step.anchors && step.anchors->empty()) return;
      step.witness = witness_for(step, reasoner_.program(), reasoner_.budget());
      add_summaries(step.abstraction.helpers, step.abstraction.rung);
    });
  }

  void add(Index function, const Loop& loop) {
    evidence.calls_to_loop[function] = follow(loop, reasoner_.terms()).calls;
    if (loop.kind != Loop::Kind::keeps_condition) return;
    std::vector<Step> steps;
    for (const std::vector<Index>& cycle : loop.cycles) {
      for (const Index site : cycle) steps.push_back(reasoner_.symbolic().step(site));
    }
    add_summaries(steps, rung_for_recurrences(reasoner_.program()));
  }

  void add(Index index, std::deque<Context>& contexts) {
    Context& context = contexts[index];
    if (!evidence.contexts.insert(index).second || context.closed_call) return;
    if (context.proof) add(*context.proof, context.rung.value());
    SymbolicProgram& symbolic = reasoner_.symbolic();
    std::vector<Step> steps;
    for (const Index function : symbolic.functions_of(context.component)) {
      for (const Index site : symbolic.sites_of(function)) steps.push_back(context.step(site, symbolic));
    }
    add_summaries(steps, Rung::norms);
    for (const auto& entry : context.callees) {
      for (const Index callee : entry.second) add(callee, contexts);
    }
  }

  Evidence evidence;

 private:
  void add_summaries(const std::vector<Index>& helpers, Rung rung) {
    evidence.uses_definitions = evidence.uses_definitions || powers_of(rung).beyond_graphs;
    for (const Index helper : helpers) {
      for (const Term claim : reasoner_.summaries().of(helper, rung)) evidence.summaries[helper].insert(claim);
    }
  }

  void add_summaries(const std::vector<Step>& steps, Rung rung) {
    std::vector<Term> roots;
    for (const Step& step : steps) {
      roots.insert(roots.end(), step.arguments.begin(), step.arguments.end());
      roots.push_back(step.condition);
    }
    add_summaries(reasoner_.summaries().functions_used_by(roots), rung);
  }

  Reasoner& reasoner_;
};

}  // namespace

Evidence add_evidence(Analysis& analysis, Reasoner& reasoner) {
  Gathering gathering(reasoner);
  for (Recursion& recursion : analysis.recursions) {
    if (recursion.proof) gathering.add(*recursion.proof, recursion.rung.value());
  }
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.loop) gathering.add(result.function, *result.loop);
  }
  for (const auto& entry : analysis.own_contexts) {
    if (analysis.contexts[entry.second].is_proved) gathering.add(entry.second, analysis.contexts);
  }
  if (gathering.evidence.uses_definitions && analysis.definitions) {
    for (auto& entry : analysis.definitions->proofs) gathering.add(entry.second, Rung::mcs);
  }
  return std::move(gathering.evidence);
}

}  // namespace descent

#include "descent/analyzer/evidence/evidence.hpp"

#include "descent/analyzer/advice/diagnosis.hpp"
#include "descent/analyzer/facts/lemmas.hpp"
#include "descent/analyzer/loops/following.hpp"
#include "descent/analyzer/loops/recurrence.hpp"
#include "descent/analyzer/techniques/shrinking_sets.hpp"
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

/// States each claim of the proofs as the checker will, and finds its grounds.
class Gathering {
 public:
  explicit Gathering(Reasoner& reasoner) : reasoner_(reasoner), terms_(reasoner.terms()), finder_(reasoner) {}

  void add(Proof& proof) {
    for_each_step(proof, [&](Proof& part) { std::visit([&](auto& step) { add_step(step); }, part.step); });
  }

  void add(const ProvedClaim& claim) {
    SymbolicProgram& symbolic = reasoner_.symbolic();
    add_claim(&claim, symbolic.step(claim.site).condition, at_call(claim.site, claim.formula, symbolic), claim.rung);
  }

  void add(Index function, const Loop& loop) {
    evidence_.calls_to_loop[function] = follow(loop, terms_).calls;
    if (loop.kind == Loop::Kind::keeps_condition)
      add_claim(&loop, loop.condition, comes_round(loop.cycles, loop.condition, reasoner_.symbolic()),
                knowledge_for_recurrence(loop.cycles, loop.guides, reasoner_.symbolic()));
  }

  void add(Index index, std::deque<Context>& contexts) {
    Context& context = contexts[index];
    if (!evidence_.contexts.insert(index).second || context.closed_call) return;
    if (context.proof) add(*context.proof);
    for (const Index site : reasoner_.calls().sites_in(context.component)) {
      const Step step = context.step(site, reasoner_.symbolic());
      const bool stays = reasoner_.calls().component_of(step.to) == context.component;
      if (!stays && !context.callees.contains(site)) continue;
      std::vector<Term> ways;
      for (const Index callee : stays ? std::vector{index} : context.callees.at(site)) {
        add(callee, contexts);
        const std::optional<Invariants>& invariants = contexts[callee].invariants;
        if (!invariants || invariants->contains(step.to))
          ways.push_back(invariants ? terms_.all(invariants->at(step.to)) : Terms::always);
      }
      finder_.add(evidence_.grounds_in_contexts.try_emplace({index, site}, std::in_place).first->second, step.condition,
                  Substitution(terms_, step.arguments)(terms_.any(ways)), knowledge_of(Rung::norms));
    }
  }

  Evidence finish() {
    evidence_.facts = finder_.used_facts();
    for (const Index function : finder_.equations) {
      std::optional<Proof>& proof = evidence_.equations[function];
      if (reasoner_.calls().is_recursive(function))
        add(proof.emplace(
            Proof{ByGraphs{prove_well_founded(reasoner_.calls().component_of(function), reasoner_).value()}}));
    }
    return std::move(evidence_);
  }

 private:
  void add_claim(const void* subject, Term assumption, Term claim, Rung rung = Rung::norms) {
    add_claim(subject, assumption, claim, knowledge_of(rung));
  }

  void add_claim(const void* subject, Term assumption, Term claim, const Knowledge& knowledge) {
    if (terms_.has_result(assumption) || terms_.has_result(claim))
      finder_.add(evidence_.grounds.try_emplace(subject, std::in_place).first->second, assumption, claim, knowledge);
  }

  void add_impossible(const std::vector<Step>& steps, Rung rung = Rung::norms) {
    for (const Step& step : steps) add_claim(&step, step.condition, Terms::never, rung);
  }

  void add_step(ByGraphs& step) {
    if (step.anchors && step.anchors->empty()) return;
    const Abstraction& graphs =
        step.witness.emplace(witness_for(step, reasoner_.program(), reasoner_.budget())).abstraction;
    add_impossible(graphs.impossible, graphs.rung);
    for (Index c = 0; c < graphs.steps.size(); ++c) {
      const ConstraintProblem::Call& call = graphs.problem.calls[c];
      std::vector<Term> nodes = graphs.measures[call.from];
      for (const Term after : Substitution(terms_, graphs.steps[c].arguments)(graphs.measures[call.to]))
        nodes.push_back(after);
      std::vector<Term> relations;
      call.graph.order().for_each_arc([&](Arc arc) {
        relations.push_back(arc.strict ? terms_.less(nodes[arc.to], nodes[arc.from])
                                       : terms_.at_most(nodes[arc.to], nodes[arc.from]));
      });
      add_claim(&graphs.steps[c], graphs.steps[c].condition, terms_.all(relations), graphs.rung);
    }
  }

  void add_step(ByPhase& step) {
    for (const Step& call : step.group) {
      const Term before = step.numbers.at(call.from);
      const Term after = Substitution(terms_, call.arguments)(step.numbers.at(call.to));
      const bool falls = std::ranges::any_of(step.falling, [&](const Step& other) { return other.is_same_call(call); });
      add_claim(&call, call.condition, falls ? terms_.less(after, before) : terms_.at_most(after, before), step.rung);
    }
    add_impossible(step.impossible, step.rung);
  }

  void add_step(ByShrinking& step) {
    for (const auto& [function, set] : step.sets.members)
      add_claim(&set, set, is_among_parts(function, step.sets, terms_));
    for (const Step& call : step.group) {
      add_claim(&call, call.condition, never_grows(step.sets, call, terms_));
      for (const auto& [other, member] : step.falling) {
        if (other.is_same_call(call)) add_claim(&call, call.condition, takes_out(step.sets, call, member, terms_));
      }
    }
  }

  template <class Other>
  void add_step(Other& step) {
    if constexpr (requires { step.impossible; }) add_impossible(step.impossible);
  }

  Reasoner& reasoner_;
  Terms& terms_;
  GroundsFinder finder_;
  Evidence evidence_;
};

}  // namespace

Evidence add_evidence(Analysis& analysis, Reasoner& reasoner, const std::deque<ProvedClaim>& claims) {
  Gathering gathering(reasoner);
  for (const ProvedClaim& claim : claims) gathering.add(claim);
  for (Recursion& recursion : analysis.recursions) {
    if (recursion.proof) gathering.add(*recursion.proof);
  }
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.loop) gathering.add(result.function, *result.loop);
  }
  for (const auto& entry : analysis.own_contexts) {
    if (analysis.contexts[entry.second].is_proved) gathering.add(entry.second, analysis.contexts);
  }
  return gathering.finish();
}

}  // namespace descent

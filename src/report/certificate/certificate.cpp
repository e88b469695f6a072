#include "descent/src/report/certificate/certificate.hpp"

#include "descent/src/report/certificate/graph_steps.hpp"
#include "descent/src/report/certificate/proof_steps.hpp"

namespace descent {
namespace {

constexpr unsigned version = 2;

void write_head(Json& json, std::string_view problem, std::string_view verdict,
                const std::optional<std::string>& entry) {
  json.field("version", version);
  json.field("problem", problem);
  entry ? json.field("entry", *entry) : json.key("entry").null();
  json.field("verdict", verdict);
}

void write_endless_calls(Json& json, const Loop& loop, CertificateParts& parts, const Program& program) {
  json.field("rule", loop.derivation ? "instance" : "recurrent-condition");
  json.field("function", program.functions[loop.turn.front().function].name);
  if (!loop.derivation) {
    json.field("condition", parts.term(loop.condition));
    parts.write_grounds_of(&loop, "instances");
    return json.key("cycles").array(loop.cycles, [&](const std::vector<Index>& cycle) {
      json.array(cycle, [&](Index site) { json.value(parts.site(site)); });
    });
  }
  json.key("start");
  parts.write(loop.derivation->start, *loop.derivation->system);
  json.key("choices").array(loop.derivation->choices, [&](const Derivation::Choice& choice) {
    choice.site != no_index ? json.value(parts.site(choice.site))
                            : json.value(choice.rule == no_index ? 0 : choice.rule + 1);
  });
}

void write_loops(Json& json, const Analysis& analysis, const Evidence& evidence, CertificateParts& parts,
                 const Program& program) {
  // The callers of a loop have copies of it.
  std::vector<const Loop*> sets;
  const auto set_of = [&](const Loop& loop) {
    const auto is_same = [&](const Loop* other) {
      return other->kind == loop.kind && other->turn == loop.turn && other->condition == loop.condition;
    };
    const auto place = static_cast<std::size_t>(std::find_if(sets.begin(), sets.end(), is_same) - sets.begin());
    if (place == sets.size()) sets.push_back(&loop);
    return place;
  };
  json.key("loops").list([&] {
    for (const FunctionAnalysis& result : analysis.functions) {
      if (!result.loop) continue;
      const Loop& loop = *result.loop;
      json.object([&] {
        json.field("function", program.functions[result.function].name);
        json.key("arguments").array(loop.call.arguments, [&](const Value& argument) { parts.write(argument); });
        json.field("calls", evidence.calls_to_loop.at(result.function));
        if (loop.kind != Loop::Kind::repeats) json.field("reaches", set_of(loop));
      });
    }
  });
  json.key("endless").objects(sets, [&](const Loop* loop) { write_endless_calls(json, *loop, parts, program); });
}

void write_lemma(Json& json, const Lemma& lemma, CertificateParts& parts, const Program& program) {
  json.key("variables").array(lemma.triggers, [&](const Edge& trigger) {
    json.tuple(program.functions[trigger.first].name, trigger.second);
  });
  json.key("returning").array(lemma.returning, [&](Term call) { json.value(parts.term(call)); });
  json.field("claim", parts.term(lemma.claim));
  json.field("measure", parts.term(lemma.measure));
}

void write_facts(Json& json, const Evidence& evidence, CertificateParts& parts, const SymbolicProgram& symbolic) {
  const Program& program = symbolic.program();
  json.key("equations").objects(evidence.equations, [&](const auto& entry) {
    json.field("function", program.functions[entry.first].name);
    entry.second ? write_proof_steps(json, *entry.second, parts, program, symbolic.terms().budget())
                 : json.key("steps").list([] {});
  });
  json.key("facts").array(evidence.facts, [&](const GroundsFinder::Used& used) {
    for (const auto& entry : used.lemmas) {
      json.object([&] {
        write_lemma(json, used.facts->lemmas[entry.first], parts, program);
        parts.write("instances", entry.second, entry.first);
      });
    }
    if (used.summaries.empty()) return;
    json.object([&] {
      json.key("summaries").objects(used.summaries, [&](const auto& entry) {
        json.field("function", program.functions[entry.first].name);
        json.key("claims").array(entry.second, [&](Index position) {
          json.value(parts.term(used.facts->summaries.at(entry.first)[position]));
        });
        parts.write("instances", used.grounds.at(entry.first));
      });
    });
  });
}

void write_contexts(Json& json, const Analysis& analysis, const Evidence& evidence, CertificateParts& parts,
                    const SymbolicProgram& symbolic) {
  const Program& program = symbolic.program();
  json.key("contexts").objects(evidence.contexts, [&](Index index) {
    const Context& context = analysis.contexts[index];
    json.field("number", index);
    json.field("function",
               program
                   .functions[context.closed_call ? context.closed_call->function
                                                  : symbolic.calls().functions_of(context.component).front()]
                   .name);
    if (context.closed_call)
      return json.key("arguments").array(context.closed_call->arguments, [&](const Value& argument) {
        parts.write(argument);
      });
    json.key("invariants").objects(context.invariants.value(), [&](const auto& entry) {
      json.field("function", program.functions[entry.first].name);
      json.key("claims").array(entry.second, [&](Term claim) { json.value(parts.term(claim)); });
    });
    json.key("callees").objects(context.callees, [&](const auto& entry) {
      json.field("call", parts.site(entry.first));
      json.key("contexts").array(entry.second);
    });
    json.key("instances").object([&] {
      for (const Index site : symbolic.calls().sites_in(context.component)) {
        if (evidence.grounds_in_contexts.contains({index, site}))
          parts.write(parts.site(site), evidence.grounds_in_contexts.at({index, site}));
      }
    });
    if (context.proof) write_proof_steps(json, *context.proof, parts, program, symbolic.terms().budget());
  });
}

}  // namespace

std::string program_certificate(const Analysis& analysis, const Evidence& evidence, const AnalysisOptions& options,
                                SymbolicProgram& symbolic) {
  const Program& program = symbolic.program();
  Json json;
  CertificateParts parts(json, evidence, symbolic);
  json.object([&] {
    write_head(json, "program", name_of(analysis.verdict),
               options.entry ? std::optional(program.functions[*options.entry].name) : std::nullopt);
    program.is_rewrite_system() ? json.field("strategy", options.every_strategy ? "full" : "innermost")
                                : json.field("strategy", "call-by-value");
    json.key("functions").array(analysis.functions, [&](const FunctionAnalysis& result) {
      const bool is_conditional = result.is_as_called && result.verdict == ProgramVerdict::terminates;
      if (result.verdict != ProgramVerdict::unknown)
        json.tuple(program.functions[result.function].name,
                   is_conditional ? "terminates-as-called" : name_of(result.verdict));
    });
    write_facts(json, evidence, parts, symbolic);
    json.key("recursions").array(analysis.recursions, [&](const Recursion& recursion) {
      if (!recursion.proof) return;
      json.object([&] {
        json.field("function", program.functions[symbolic.calls().functions_of(recursion.component).front()].name);
        write_proof_steps(json, recursion.proof.value(), parts, program, symbolic.terms().budget());
      });
    });
    write_contexts(json, analysis, evidence, parts, symbolic);
    write_loops(json, analysis, evidence, parts, program);
    parts.write_term_table();
  });
  return json.line();
}

std::string claims_certificate(const std::deque<ProvedClaim>& claims, const Analysis& analysis,
                               const Evidence& evidence, SymbolicProgram& symbolic) {
  const Program& program = symbolic.program();
  Json json;
  CertificateParts parts(json, evidence, symbolic);
  json.object([&] {
    json.field("version", version);
    json.field("problem", "program");
    json.field("strategy", program.is_rewrite_system() ? "innermost" : "call-by-value");
    json.key("functions").list([] {});
    write_facts(json, evidence, parts, symbolic);
    json.key("claims").objects(claims, [&](const ProvedClaim& claim) {
      json.field("call", parts.site(claim.site));
      json.field("claim", parts.term(claim.formula));
      parts.write_grounds_of(&claim, "instances");
    });
    write_loops(json, analysis, evidence, parts, program);
    parts.write_term_table();
  });
  return json.line();
}

std::string graph_certificate(const ConstraintProblem& problem, const Outcome& outcome,
                              const std::optional<ConstraintEvidence>& evidence,
                              const std::optional<std::string>& entry, Budget& budget) {
  GraphNames names;
  for (const Signature& function : problem.functions) names.functions.push_back(function.name);
  for (const ConstraintProblem::Call& call : problem.calls) names.calls.push_back(call.name);
  Json json;
  json.object([&] {
    write_head(json, "graphs", name_of(outcome.verdict), entry);
    if (evidence) json.key("descent").object([&] { write_graph_steps(json, evidence.value(), names, budget); });
    if (outcome.verdict != Verdict::no_descent) return;
    json.key("cycle").objects(outcome.cycle.segments(), [&](const CallSequence::Segment& segment) {
      json.key("calls").array(segment.calls, [&](Index c) { json.value(names.calls[c]); });
      json.field("times", segment.times);
    });
  });
  return json.line();
}

}  // namespace descent

#include "descent/src/report/advice_text.hpp"
#include "descent/src/report/check_program.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

void write_position(Json& json, const ProgramReport& report, Span span) {
  const Position position = report.input.source.position(span.begin);
  json.field("line", position.line);
  json.field("column", position.column);
}

void write_loop(Json& json, const Loop& loop, const Program& program) {
  json.field("looping_call", to_text(loop.call, program));
  if (const std::vector<std::string> choices = choices_in(loop, program); !choices.empty())
    json.key("choices").array(choices);
}

/// With `no_index`, the lemmas.
void write_hints(Json& json, std::string_view key, const ProgramReport& report, Index owner) {
  std::vector<Index> hints;
  for (const auto& entry : report.advice.hints) {
    if (place_of(report.program().hints[entry.first].owner, report.program()) == place_of(owner, report.program()))
      hints.push_back(entry.first);
  }
  if (hints.empty()) return;
  json.key(key).objects(hints, [&](Index h) {
    const HintFinding& finding = report.advice.hints.at(h);
    write_position(json, report, report.program().hints[h].span);
    json.field("status", name_in(hint_status_names, finding.status));
    if (!finding.detail.empty())
      json.field(finding.status == HintFinding::Status::refuted ? "counterexample" : "open_case", finding.detail);
    if (finding.goal.empty()) return;
    json.field("open_goal", finding.goal);
    json.key("hypotheses").array(finding.hypotheses);
  });
}

void write_advice(Json& json, const ProgramReport& report, const FunctionAnalysis& result) {
  const Advice& advice = report.advice;
  if (result.is_as_called) json.field("scope", "as-called");
  if (result.ends_as_called && advice.uses.contains(result.function)) {
    json.key("ends_as_called").array(advice.uses.at(result.function), [&](const Advice::Use& use) {
      json.value(use_text(use, report.program()));
    });
  }
  if (advice.suggestions.contains(result.function)) json.field("hint", suggestion_text(report, result));
  if (const auto found = advice.contracts.find(result.function); found != advice.contracts.end()) {
    json.field("contracts", name_in(contract_status_names, found->second.status));
    if (found->second.status == ContractFinding::Status::broken)
      json.field("breaking_call", to_text(found->second.breaking_call, report.program()));
  }
  if (advice.failures.contains(result.function)) json.field("warning", failure_text(report, result.function));
  write_hints(json, "hints", report, result.function);
}

void write_function(Json& json, const ProgramReport& report, const FunctionAnalysis& result) {
  const Program& program = report.program();
  json.field("name", listed_name(program.functions[result.function]));
  json.field("verdict", name_of(result.verdict));
  if (report.confirmation)
    json.field("confirmed", !is_unconfirmed(report.confirmation) && result.verdict != ProgramVerdict::unknown);
  std::optional<Rung> rung =
      result.recursion == no_index ? Rung::structural : report.analysis.recursions[result.recursion].rung;
  if (!rung && report.advice.uses.contains(result.function))
    rung = report.advice.uses.at(result.function).front().context->rung;
  if (rung && result.verdict == ProgramVerdict::terminates) json.field("abstraction", name_of(*rung));
  if (const Proof* const proof = proof_of(report, result)) {
    const std::vector<std::string> measures = measure_texts(*proof, program, result.function);
    if (sole_graphs(*proof) != nullptr && !measures.empty()) json.field("ranking", measures.front());
    json.key("techniques").array(technique_names(*proof));
    json.key("measures").array(measures);
  }
  if (result.loop && program.functions[result.function].is_declared()) write_loop(json, *result.loop, program);
  write_advice(json, report, result);

  if (result.unclear_callee != no_index) json.field("not_understood", program.functions[result.unclear_callee].doubt);
  if (result.unproved_callee != no_index)
    json.field("unproved_callee", listed_name(program.functions[result.unproved_callee]));
}

void write_recursion(Json& json, const ProgramReport& report, Index r) {
  const Recursion& recursion = report.analysis.recursions[r];
  const Problem& graphs = report.recursions[r];
  ComponentShape shape{first_indices(graphs.functions.size()), {}, true};
  for (const ComponentShape& part : component_shapes(graphs)) {
    shape.fan_ins.insert(shape.fan_ins.end(), part.fan_ins.begin(), part.fan_ins.end());
    shape.transpose_is_reverse_deterministic =
        shape.transpose_is_reverse_deterministic && part.transpose_is_reverse_deterministic;
  }
  write_shape(json, graphs, shape);
  json.field("abstraction", name_of(recursion.rung.value_or(recursion.abstraction.rung)));
  json.field("proved", recursion.rung.has_value());
  if (!recursion.rung && recursion.is_cut_short) json.field("cut_short", true);
  if (report.advice.open_calls.contains(r)) {
    json.key("open_calls").objects(report.advice.open_calls.at(r), [&](const Advice::OpenCall& call) {
      write_position(json, report, report.program().span_of_site(call.site));
      json.key("arguments").array(first_indices(call.fates.size()), [&](Index a) {
        json.value(fate_text(call.fates[a], call.site, a, report.program()));
      });
    });
  }
  if (report.advice.gaps.contains(r)) {
    const Gap& gap = report.advice.gaps.at(r);
    json.key("missing").object([&] {
      json.field("measure", gap.measure);
      write_position(json, report, report.program().span_of_site(gap.site));
      json.field("goal", gap.goal);
      json.key("facts").objects(gap.facts, [&](const auto& fact) {
        json.field("function", listed_name(report.program().functions[fact.first]));
        json.field("ensures", fact.second);
      });
    });
  }
  if (recursion.rung || recursion.outcome.cycle.empty()) return;
  write_cycle(json, graphs, recursion.outcome.cycle);
  std::vector<Index> calls;
  for (const CallSequence::Segment& segment : recursion.outcome.cycle.segments())
    calls.insert(calls.end(), segment.calls.begin(), segment.calls.end());
  sort_unique(calls);
  json.key("calls").objects(calls, [&](Index c) {
    json.field("name", graphs.calls[c].name);
    write_position(json, report, report.program().span_of_site(recursion.abstraction.steps[c].sites.front()));
  });
}

}  // namespace

std::string to_json(const ProgramReport& report) {
  const Analysis& analysis = report.analysis;
  const Program& program = report.program();
  Json json;
  json.object([&] {
    write_subject(json, report.subject);
    json.field("verdict", name_of(analysis.verdict));
    write_confirmation(json, report.confirmation, name_of(analysis.verdict));
    if (analysis.looping != no_index) write_loop(json, analysis.functions[analysis.looping].loop.value(), program);
    if (analysis.limit) json.field("limit", name_of(*analysis.limit));
    json.field("seconds", report.timing.read_seconds + report.timing.solve_seconds);
    if (program.is_rewrite_system()) {
      json.field("strategy", name_in(strategy_names, report.strategy.value_or(RewriteStrategy::innermost)));
      json.field("carries_over", report.strategy == RewriteStrategy::full ||
                                     analysis.verdict == ProgramVerdict::loops ||
                                     !contains(find_overlaps(program), true));
    }
    json.key("functions").objects(listed_functions(analysis, program), [&](const FunctionAnalysis& result) {
      write_function(json, report, result);
    });
    write_hints(json, "lemmas", report, no_index);
    json.key("components").objects(abstracted_recursions(report), [&](Index r) { write_recursion(json, report, r); });
    if (!report.with_stats) return;
    json.key("stats").object([&] {
      std::uint64_t explored = 0;
      for (const Recursion& recursion : analysis.recursions) explored += recursion.outcome.explored;
      json.field("solver", name_of(report.solver));
      json.field("explored", explored);
      json.field("smt_checks", report.smt_checks);
      json.field("z3_checks", report.z3_checks);
      json.field("read_seconds", report.timing.read_seconds);
      json.field("solve_seconds", report.timing.solve_seconds);
    });
  });
  return json.line();
}

}  // namespace descent

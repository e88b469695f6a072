#include "descent/src/report/check_program.hpp"

#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_calls_shown = 12;
constexpr std::size_t longest_call_shown = 200;

bool has_overlaps(const Program& program) { return contains(find_overlaps(program), true); }

/// Null if it has no recursion, or no proof of it.
const Proof* proof_of(const ProgramReport& report, const FunctionAnalysis& result) {
  if (result.recursion == no_index) return nullptr;
  const std::optional<Proof>& proof = report.analysis.recursions[result.recursion].proof;
  return proof ? &*proof : nullptr;
}

std::string proof_summary(const Proof& proof, const Program& program, Index function) {
  const std::vector<std::string> measures = measure_texts(proof, program, function);
  const std::string techniques = " (" + join(technique_names(proof), ", ") + ")";
  if (measures.empty()) return techniques;
  return fmt::format("{}: {} falls{}", techniques, shortened(join(measures, " or "), longest_call_shown),
                     measures.size() > 1 ? ", by case" : "");
}

std::string reason(const ProgramReport& report, const FunctionAnalysis& result) {
  const Program& program = report.program();
  if (result.loop) return shortened(to_text(result.loop->call, program), longest_call_shown) + " never ends";
  const Recursion* const recursion =
      result.recursion == no_index ? nullptr : &report.analysis.recursions[result.recursion];
  if (recursion != nullptr && !recursion->rung)
    return report.analysis.limit ? "not decided within the limit" : "no proof found";
  if (result.unproved_callee != no_index)
    return fmt::format("calls {}, which is not proved", program.functions[result.unproved_callee].name);
  if (result.is_only_innermost) return "proved only for innermost rewriting, and rules overlap";
  if (recursion == nullptr) return "not recursive";
  const Proof* const proof = proof_of(report, result);
  return fmt::format("by {}{}", name_of(recursion->rung.value()),
                     proof != nullptr ? proof_summary(*proof, program, result.function) : "");
}

std::string nat_hint_text(const Program& program, const NatHint& hint) {
  const std::vector<std::string> contracts = describe_each(hint, [&](const Edge& parameter) {
    const Function& function = program.functions[parameter.first];
    return fmt::format("'{}: nat' in {}", function.parameters[parameter.second].name, function.name);
  });
  return fmt::format("the cause is a negative number; with {}, it is proved to terminate", join(contracts, " and "));
}

void write_strategy(Text& text, const ProgramReport& report) {
  if (!report.program().is_rewrite_system()) return;
  if (report.strategy == RewriteStrategy::full) return text.line(2, "The verdict is for unrestricted rewriting.");
  if (report.analysis.verdict == ProgramVerdict::loops) {
    text.line(2,
              "The verdict is for innermost rewriting. Unrestricted rewriting includes that loop, so it does not "
              "terminate either.");
  } else if (has_overlaps(report.program())) {
    text.line(
        2, "The verdict is for innermost rewriting. Rules may overlap, so it need not carry over to other strategies.");
  } else {
    text.line(2, "The verdict is for innermost rewriting. No rules overlap, so it carries over to every strategy.");
  }
}

void write_stats(Text& text, const ProgramReport& report) {
  text.gap();
  for (Index r = 0; r < report.recursions.size(); ++r) {
    const Recursion& recursion = report.analysis.recursions[r];
    const Problem& graphs = report.recursions[r];
    for (const ComponentShape& shape : component_shapes(graphs)) {
      text.line(2, "component {}", shape_text(graphs, shape));
    }
    if (graphs.functions.empty()) continue;
    text.line(4, "{} at {}: {}, explored {}, {}", function_names(report.program(), recursion.abstraction.functions),
              name_of(recursion.abstraction.rung), counted(graphs.calls.size(), "call"), recursion.outcome.explored,
              duration_text(recursion.seconds));
  }
  text.line(2, "solver {}; {}; read in {}, analysed in {}", name_of(report.solver),
            counted(report.smt_checks, "Z3 check"), duration_text(report.timing.read_seconds),
            duration_text(report.timing.solve_seconds));
}

void write_function(Json& json, const ProgramReport& report, const FunctionAnalysis& result) {
  const Program& program = report.program();
  json.field("name", program.functions[result.function].name);
  json.field("verdict", name_of(result.verdict));
  if (report.confirmation)
    json.field("confirmed", !is_unconfirmed(report.confirmation) && result.verdict != ProgramVerdict::unknown);
  const std::optional<Rung> rung =
      result.recursion == no_index ? Rung::structural : report.analysis.recursions[result.recursion].rung;
  if (rung && result.verdict == ProgramVerdict::terminates) json.field("abstraction", name_of(*rung));
  if (const Proof* const proof = proof_of(report, result)) {
    const std::vector<std::string> measures = measure_texts(*proof, program, result.function);
    if (sole_graphs(*proof) != nullptr && !measures.empty()) json.field("ranking", measures.front());
    json.key("techniques").array(technique_names(*proof));
    json.key("measures").array(measures);
  }
  if (result.loop) json.field("looping_call", to_text(result.loop->call, program));
  if (!result.nat_hint.empty()) json.field("hint", nat_hint_text(program, result.nat_hint));
  if (result.unproved_callee != no_index) json.field("unproved_callee", program.functions[result.unproved_callee].name);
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
  if (recursion.rung || recursion.outcome.cycle.empty()) return;
  write_cycle(json, graphs, recursion.outcome.cycle);
  std::vector<Index> calls;
  for (const CallSequence::Segment& segment : recursion.outcome.cycle.segments())
    calls.insert(calls.end(), segment.calls.begin(), segment.calls.end());
  sort_unique(calls);
  json.key("calls").objects(calls, [&](Index c) {
    const Position position =
        report.input.source.position(report.program().span_of_site(recursion.abstraction.steps[c].sites.front()).begin);
    json.field("name", graphs.calls[c].name);
    json.field("line", position.line);
    json.field("column", position.column);
  });
}

/// Recursions that the budget did not reach have no graphs.
std::vector<Index> abstracted_recursions(const ProgramReport& report) {
  std::vector<Index> reached = first_indices(report.recursions.size());
  std::erase_if(reached, [&](Index r) { return report.recursions[r].functions.empty(); });
  return reached;
}

}  // namespace

std::string function_names(const Program& program, const std::vector<Index>& functions) {
  return list_some(describe_each(functions, [&](Index f) { return program.functions[f].name; }), 8);
}

bool owns_loop(const FunctionAnalysis& result) {
  return result.loop && result.loop->turn.front().function == result.function;
}

// The analysis may have used up its budget, and its verdicts are to be shown all the same.
// Then there is no time to derive implied arcs.
std::vector<Problem> graphs_of_recursions(const Analysis& analysis) {
  Budget unlimited;
  std::vector<Problem> graphs;
  for (const Recursion& recursion : analysis.recursions) {
    const Projection projection = analysis.limit ? Projection::direct : projection_of(recursion.abstraction.rung);
    graphs.push_back(project(recursion.abstraction.problem, projection, unlimited));
  }
  return graphs;
}

void write_summary(Text& text, const ProgramReport& report) {
  const Analysis& analysis = report.analysis;
  text.line(0, "{}: {}{}{}", report.subject.text(), text.verdict(name_of(analysis.verdict)),
            confirmation_mark(report.confirmation, name_of(analysis.verdict)),
            analysis.limit ? " (" + limit_text(*analysis.limit) + ")" : "");
  std::vector<std::vector<std::string>> rows;
  for (const FunctionAnalysis& result : analysis.functions) {
    rows.push_back(
        {report.program().functions[result.function].name,
         text.verdict(name_of(result.verdict)) + confirmation_mark(report.confirmation, name_of(result.verdict)),
         reason(report, result)});
  }
  text.table(2, rows);
  write_confirmation(text, report.confirmation);
  write_strategy(text, report);
}

void write_loop(Text& text, const ProgramReport& report, const FunctionAnalysis& result) {
  const Program& program = report.program();
  const Loop& loop = result.loop.value();
  const auto show = [&](const Invocation& call) { return shortened(to_text(call, program), longest_call_shown); };
  std::vector<std::string> calls = describe_each(loop.turn, show);
  if (calls.size() > most_calls_shown) {
    calls.erase(calls.begin() + most_calls_shown - 1, calls.end() - 1);
    calls.insert(calls.end() - 1, "...");
  }
  if (!(loop.call == loop.turn.front())) calls.insert(calls.begin(), {show(loop.call), "..."});
  text.gap();
  text.line(2, "{} never ends: {} -> ...", text.bold(show(loop.call)), join(calls, " -> "));
  std::vector<Index> shown;
  for (const std::vector<Index>& cycle : loop.cycles) {
    for (const Index site : cycle) {
      if (contains(shown, site) || shown.size() == most_calls_shown) continue;
      shown.push_back(site);
      text.excerpt(2, report.input.source.excerpt(program.span_of_site(site)));
    }
  }
  if (loop.kind == Loop::Kind::repeats) {
    text.line(2, "The same call comes round again.");
  } else if (loop.kind == Loop::Kind::instantiates) {
    text.line(2, "A call leads to an instance of itself, whatever values the variables have: {}", loop.condition_text);
  } else if (loop.condition == Terms::always) {
    text.line(2, "Nothing can stop it, whatever the arguments are.");
  } else {
    text.line(2, "Whenever {}, {} is taken, and then that holds again.", loop.condition_text,
              loop.cycles.size() == 1 ? "this cycle" : "a cycle of these calls");
  }
  if (!loop.trusted_helpers.empty())
    text.line(2, "That is unless a call of {} on the way never ends itself.",
              function_names(program, loop.trusted_helpers));
  if (!result.nat_hint.empty()) text.line(2, "hint: {}", nat_hint_text(program, result.nat_hint));
}

void write_failure(Text& text, const ProgramReport& report, Index r) {
  const Recursion& recursion = report.analysis.recursions[r];
  const Problem& graphs = report.recursions[r];
  const CallSequence& cycle = recursion.outcome.cycle;
  const std::string names = function_names(report.program(), recursion.abstraction.functions);
  text.gap();
  if (cycle.empty()) {
    text.line(2, "{}: {}", text.bold(names), why_unknown(report.solver));
    for (const ComponentShape& shape : component_shapes(graphs))
      text.line(2, "component {}", shape_text(graphs, shape));
    return;
  }
  text.line(2, "{}: at {}, nothing is known to descend on the cycle {}", text.bold(names),
            name_of(recursion.abstraction.rung), cycle_text(graphs, cycle));
  const auto changes = [&](const SizeChangeGraph& graph, Index from, Index to) {
    const auto arity = [&](Index f) { return report.program().functions[recursion.abstraction.functions[f]].arity(); };
    return changes_text(graph, graphs.functions[from], graphs.functions[to], {arity(from), arity(to)});
  };
  std::vector<Index> shown;
  for (const Index c : cycle.first(100 * most_calls_shown)) {
    if (contains(shown, c) || shown.size() == most_calls_shown) continue;
    shown.push_back(c);
    const Problem::Call& call = graphs.calls[c];
    const Excerpt where =
        report.input.source.excerpt(report.program().span_of_site(recursion.abstraction.steps[c].sites.front()));
    text.line(2, "{}:{}:{}: {}, from {} to {}", report.subject.file, where.position.line, where.position.column,
              call.name, graphs.functions[call.from].name, graphs.functions[call.to].name);
    text.excerpt(2, where, changes(call.graph, call.from, call.to));
  }
  const Index start = graphs.calls[shown.front()].from;
  if (cycle.length() > 1) text.line(2, "Over one turn: {}", changes(compose(graphs, cycle), start, start));
}

void write_text(Text& text, const ProgramReport& report) {
  write_summary(text, report);
  std::vector<bool> is_explained(report.recursions.size());
  for (const FunctionAnalysis& result : report.analysis.functions) {
    if (!owns_loop(result)) continue;
    write_loop(text, report, result);
    is_explained[result.recursion] = true;
  }
  for (const Index r : abstracted_recursions(report)) {
    const Recursion& recursion = report.analysis.recursions[r];
    if (!recursion.rung && !is_explained[r] && (!recursion.outcome.cycle.empty() || !report.analysis.limit))
      write_failure(text, report, r);
  }
  if (report.with_stats) write_stats(text, report);
}

std::string to_json(const ProgramReport& report) {
  const Analysis& analysis = report.analysis;
  const Program& program = report.program();
  Json json;
  json.object([&] {
    write_subject(json, report.subject);
    json.field("verdict", name_of(analysis.verdict));
    write_confirmation(json, report.confirmation, name_of(analysis.verdict));
    if (analysis.looping != no_index)
      json.field("looping_call", to_text(analysis.functions[analysis.looping].loop.value().call, program));
    if (analysis.limit) json.field("limit", name_of(*analysis.limit));
    json.field("seconds", report.timing.read_seconds + report.timing.solve_seconds);
    if (program.is_rewrite_system()) {
      json.field("strategy", name_in(strategy_names, report.strategy.value_or(RewriteStrategy::innermost)));
      json.field("carries_over", report.strategy == RewriteStrategy::full ||
                                     analysis.verdict == ProgramVerdict::loops || !has_overlaps(program));
    }
    json.key("functions").objects(analysis.functions, [&](const FunctionAnalysis& result) {
      write_function(json, report, result);
    });
    json.key("components").objects(abstracted_recursions(report), [&](Index r) { write_recursion(json, report, r); });
    if (!report.with_stats) return;
    json.key("stats").object([&] {
      std::uint64_t explored = 0;
      for (const Recursion& recursion : analysis.recursions) explored += recursion.outcome.explored;
      json.field("solver", name_of(report.solver));
      json.field("explored", explored);
      json.field("z3_checks", report.smt_checks);
      json.field("read_seconds", report.timing.read_seconds);
      json.field("solve_seconds", report.timing.solve_seconds);
    });
  });
  return json.line();
}

}  // namespace descent

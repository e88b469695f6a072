#include "descent/src/report/check_program.hpp"

#include "descent/src/report/advice_text.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/loop_text.hpp"
#include "descent/src/report/proof_text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_calls_shown = 12;
constexpr std::size_t longest_call_shown = 200;

std::string proof_summary(const Proof& proof, const Program& program, Index function) {
  const std::vector<std::string> measures = measure_texts(proof, program, function);
  std::string techniques = " (" + join(technique_names(proof), ", ") + ")";
  if (measures.empty()) return techniques;
  return fmt::format("{}: {} falls{}", techniques, shortened(join(measures, " or "), longest_call_shown),
                     measures.size() > 1 ? ", by case" : "");
}

std::string reason_by_contexts(const ProgramReport& report, const FunctionAnalysis& result) {
  const auto uses = report.advice.uses.find(result.function);
  if (uses == report.advice.uses.end())
    return result.is_as_called ? "on all the calls that can reach it" : "by what it passes to its callees";
  const Advice::Use& first = uses->second.front();
  const Proof* const proof = proof_of(report, result);
  const std::string how = proof == nullptr ? "" : proof_summary(*proof, report.program(), result.function);
  if (!result.is_as_called) return (first.context->closed_call ? "by running it" : "by what holds at its calls") + how;
  const std::size_t others = uses->second.size() - 1;
  return shortened(use_text(first, report.program()), longest_call_shown) + how +
         (others == 0 ? "" : "; and in " + counted(others, "other way"));
}

bool is_lambda(const Function& function) { return function.spelling && function.spelling->head; }

/// Where only a function's copies and lambdas have a recursion that is proved, their proof is the reason for its
/// verdict.
void tell_by_copies(std::vector<FunctionAnalysis>& listed, const Analysis& analysis, const Program& program) {
  const auto is_proved = [&](const FunctionAnalysis& each) {
    return each.verdict == ProgramVerdict::terminates && each.recursion != no_index &&
           analysis.recursions[each.recursion].proof;
  };
  std::map<Index, const FunctionAnalysis*> proved_copies;
  for (const FunctionAnalysis& each : analysis.functions) {
    const Function& function = program.functions[each.function];
    if (function.role != Function::Role::copy || function.is_dispatcher || !is_proved(each)) continue;
    const FunctionAnalysis*& known = proved_copies[function.span.begin];
    if (known == nullptr || is_lambda(program.functions[known->function])) known = &each;
  }
  for (FunctionAnalysis& each : listed) {
    const auto copy = proved_copies.find(place_of(each.function, program));
    const bool has_own_reason = is_proved(each) || analysis.is_proved_in_own_context(each.function);
    if (copy != proved_copies.end() && each.verdict == ProgramVerdict::terminates && !has_own_reason)
      each.proved_copy = static_cast<Index>(copy->second - analysis.functions.data());
  }
}

void write_strategy(Text& text, const ProgramReport& report) {
  if (!report.program().is_rewrite_system()) return;
  if (report.strategy == RewriteStrategy::full) return text.line(2, "The verdict is for unrestricted rewriting.");
  if (report.analysis.verdict == ProgramVerdict::loops) {
    text.line(2,
              "The verdict is for innermost rewriting. Unrestricted rewriting includes that loop, so it does not "
              "terminate either.");
  } else if (contains(find_overlaps(report.program()), true)) {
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
            counted(report.smt_checks, "SMT check"), duration_text(report.timing.read_seconds),
            duration_text(report.timing.solve_seconds));
}

/// A copy or a lambda may lack a proof although the definition that it comes from has one.
std::string reason_by_callee(const FunctionAnalysis& result, const Program& program) {
  const Function& callee = program.functions[result.unproved_callee];
  if (place_of(result.unproved_callee, program) == place_of(result.function, program))
    return "no proof found for the functions that it meets";
  return callee.role == Function::Role::copy
             ? fmt::format("no proof found for the calls that it leads to in {}", listed_name(callee))
             : fmt::format("calls {}, which is not proved", listed_name(callee));
}

}  // namespace

std::string function_names(const Program& program, const std::vector<Index>& functions) {
  return list_some(describe_each(functions, [&](Index f) { return program.functions[f].shown_name(); }), 8);
}

std::vector<Index> abstracted_recursions(const ProgramReport& report) {
  std::vector<Index> reached = first_indices(report.recursions.size());
  std::erase_if(reached, [&](Index r) { return report.recursions[r].functions.empty(); });
  return reached;
}

const Proof* proof_of(const ProgramReport& report, const FunctionAnalysis& result) {
  if (result.recursion == no_index) return nullptr;
  const std::optional<Proof>* proof = &report.analysis.recursions[result.recursion].proof;
  if (!*proof && result.verdict == ProgramVerdict::terminates && report.advice.uses.contains(result.function))
    proof = &report.advice.uses.at(result.function).front().context->proof;
  return *proof ? &**proof : nullptr;
}

std::vector<const FunctionAnalysis*> loops_to_show(const Analysis& analysis) {
  std::set<Index> public_owners;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.loop && !result.is_as_called && result.loop->turn.front().function == result.function)
      public_owners.insert(result.function);
  }
  std::set<Index> told = public_owners;
  std::vector<const FunctionAnalysis*> shown;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.loop && !result.is_as_called &&
        (public_owners.contains(result.function) || told.insert(result.loop->turn.front().function).second))
      shown.push_back(&result);
  }
  return shown;
}

std::vector<FunctionAnalysis> listed_functions(const Analysis& analysis, const Program& program) {
  std::vector<FunctionAnalysis> listed;
  std::set<Index> locals;
  std::map<Index, const FunctionAnalysis*> worst_copies;  // By where they are written.
  for (const FunctionAnalysis& each : analysis.functions) {
    const Function& function = program.functions[each.function];
    if (function.is_in_prelude()) continue;
    if (function.role != Function::Role::copy) {
      // A local function in the arm of an or-pattern is read once for each alternative.
      if (function.is_declared() || locals.insert(function.span.begin).second) listed.push_back(each);
    } else if (each.verdict != ProgramVerdict::terminates &&
               (each.loop || !worst_copies.contains(function.span.begin))) {
      worst_copies[function.span.begin] = &each;
    }
  }
  if (listed.size() == analysis.functions.size()) return listed;
  tell_by_copies(listed, analysis, program);
  // The calls that reach a private function include those that pass it a function.
  for (FunctionAnalysis& each : listed) {
    const auto worst = worst_copies.find(place_of(each.function, program));
    if (program.functions[each.function].is_private() && !each.loop && worst != worst_copies.end())
      each = *worst->second;
  }
  // From an entry, a function may be reached only with functions as its arguments.
  std::set<Index> places;
  for (const FunctionAnalysis& each : listed) places.insert(place_of(each.function, program));
  for (const FunctionAnalysis& each : analysis.functions) {
    const Index place = place_of(each.function, program);
    if (program.functions[each.function].is_in_prelude() || !places.insert(place).second) continue;
    const auto is_later = [&](const FunctionAnalysis& other) { return place_of(other.function, program) > place; };
    listed.insert(std::find_if(listed.begin(), listed.end(), is_later),
                  worst_copies.contains(place) ? *worst_copies.at(place) : each);
  }
  return listed;
}

bool has_own_head(const Function& function) {
  return function.is_written() && !is_lambda(function) && !function.is_dispatcher && !function.is_in_prelude() &&
         !function.is_constant;
}

const std::string& listed_name(const Function& function) {
  return function.spelling ? function.spelling->callee : function.name;
}

Index place_of(Index function, const Program& program) {
  return function == no_index ? no_index : program.functions[function].span.begin;
}

std::vector<std::string> choices_in(const Loop& loop, const Program& program) {
  std::vector<std::string> choices;
  if (!program.is_smtlib) return choices;
  const std::vector<bool> is_reached = functions_in_scope(program, loop.call.function);
  for (Index f = 0; f < is_reached.size(); ++f) {
    if (is_reached[f] && !program.functions[f].choice.empty()) choices.push_back(program.functions[f].choice);
  }
  return choices;
}

std::vector<bool> recursions_in_doubt(const Analysis& analysis) {
  std::vector<bool> is_in_doubt(analysis.recursions.size());
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.recursion != no_index && result.verdict == ProgramVerdict::unknown &&
        !analysis.recursions[result.recursion].rung)
      is_in_doubt[result.recursion] = true;
  }
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.loop && result.loop->turn.front().function == result.function) is_in_doubt[result.recursion] = false;
  }
  return is_in_doubt;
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

std::string reason_for(const ProgramReport& report, const FunctionAnalysis& result) {
  const Program& program = report.program();
  if (result.loop) return shortened(to_text(result.loop->call, program), longest_call_shown) + " never ends";
  if (report.analysis.proved_by_stand_ins.contains(result.function) && result.proved_copy == no_index)
    return "by counting the calls in each lambda where it is made";
  if (result.proved_copy != no_index && !report.advice.uses.contains(result.function)) {
    FunctionAnalysis copy = report.analysis.functions[result.proved_copy];
    // A lambda's measure is over other variables than the function's parameters.
    if (is_lambda(program.functions[copy.function]))
      return fmt::format("by {}, in its lambda", name_of(report.analysis.recursions[copy.recursion].rung.value()));
    copy.is_as_called = false;
    copy.unproved_callee = no_index;
    return reason_for(report, copy);
  }
  if (result.unclear_callee != no_index) {
    const Function& unclear = program.functions[result.unclear_callee];
    if (!program.is_smtlib) return unclear.doubt;
    return fmt::format("not understood, in line {}: {}", report.input.source.position(unclear.span.begin).line,
                       unclear.doubt);
  }
  const Recursion* const recursion =
      result.recursion == no_index ? nullptr : &report.analysis.recursions[result.recursion];
  if (result.verdict == ProgramVerdict::terminates &&
      (result.is_as_called || report.analysis.is_proved_in_own_context(result.function) ||
       (recursion != nullptr && !recursion->rung)))
    return reason_by_contexts(report, result);
  if (recursion != nullptr && !recursion->rung) {
    if (report.analysis.limit && !recursion->is_exhausted) return "not decided within the limit";
    return recursion->is_cut_short ? "no proof found; more --effort would search further" : "no proof found";
  }
  if (result.unproved_callee != no_index) return reason_by_callee(result, program);
  if (result.is_only_innermost) return "proved only for innermost rewriting, and rules overlap";
  const std::optional<Spelling>& spelling = program.functions[result.function].spelling;
  if (recursion == nullptr)
    return spelling && !spelling->further.empty() ? "and so do the calls of what it returns" : "not recursive";
  const Proof* const proof = proof_of(report, result);
  return fmt::format("by {}{}", name_of(recursion->rung.value()),
                     proof != nullptr ? proof_summary(*proof, program, result.function) : "");
}

void write_summary(Text& text, const ProgramReport& report) {
  const Analysis& analysis = report.analysis;
  text.line(0, "{}: {}{}{}", report.subject.text(), text.verdict(name_of(analysis.verdict)),
            confirmation_mark(report.confirmation, name_of(analysis.verdict)),
            analysis.limit ? " (" + limit_text(*analysis.limit) + ")" : "");
  std::vector<std::vector<std::string>> rows;
  for (const FunctionAnalysis& result : listed_functions(analysis, report.program())) {
    rows.push_back(
        {listed_name(report.program().functions[result.function]),
         text.verdict(name_of(result.verdict)) + confirmation_mark(report.confirmation, name_of(result.verdict)),
         reason_for(report, result)});
  }
  text.table(2, rows);
  write_confirmation(text, report.confirmation);
  write_strategy(text, report);
}

void write_loop(Text& text, const ProgramReport& report, const FunctionAnalysis& result) {
  const Program& program = report.program();
  const Loop& loop = result.loop.value();
  text.gap();
  text.line(2, "{} never ends: {}", text.bold(brief_call(loop.call, program)), turn_text(loop, program));
  std::vector<Index> shown;
  for (const std::vector<Index>& cycle : loop.cycles) {
    for (const Index site : cycle) {
      if (contains(shown, site) || shown.size() == most_calls_shown) continue;
      shown.push_back(site);
      text.excerpt(2, report.input.source.excerpt(program.span_of_site(site)));
    }
  }
  text.line(2, "{}", why_endless(loop));
  if (const std::vector<std::string> choices = choices_in(loop, program); !choices.empty())
    text.paragraph(
        2, fmt::format("Where SMT-LIB leaves a value open, this run takes it that {}.", join(choices, ", and that ")));
  if (!loop.trusted_helpers.empty())
    text.line(2, "That is unless a call of {} on the way never ends itself.",
              function_names(program, loop.trusted_helpers));
  write_remarks(text, report, result);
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
  for (const FunctionAnalysis* result : loops_to_show(report.analysis)) write_loop(text, report, *result);
  const std::vector<bool> is_in_doubt = recursions_in_doubt(report.analysis);
  for (const Index r : abstracted_recursions(report)) {
    if (!is_in_doubt[r]) continue;
    if (report.advice.open_calls.contains(r)) {
      write_open_calls(text, report, r);
    } else if (!report.analysis.recursions[r].outcome.cycle.empty() || !report.analysis.limit) {
      write_failure(text, report, r);
    }
  }
  write_other_remarks(text, report);
  if (report.with_stats) write_stats(text, report);
}

}  // namespace descent

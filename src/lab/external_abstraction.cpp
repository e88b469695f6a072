#include "descent/src/lab/external_abstraction.hpp"

#include "descent/src/course/marking/arc_audit.hpp"
#include "descent/src/course/marking/markers.hpp"
#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/calls_json.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent::lab {
namespace {

/// Returns whether the audit has found anything. A false arc goes before a wrong call, and that before an open arc.
bool note_remarks(const course::Marking& marking, Comparison::Cell& cell) {
  const auto weight = [](const course::Remark& remark) {
    return !remark.counterexample.empty() ? 2 : remark.arc.empty() ? 1 : 0;
  };
  if (marking.remarks.empty()) return false;
  for (const course::Remark& remark : marking.remarks) {
    if (!remark.arc.empty()) cell.doubts.push_back({remark.call, remark.arc, remark.counterexample, remark.message});
  }
  const course::Remark& worst = *std::ranges::max_element(marking.remarks, {}, weight);
  cell.verdict = std::array{"unknown", "error", "unsound"}.at(weight(worst));
  cell.message = fmt::format("in {}, {}", worst.call, worst.message);
  return true;
}

/// Nothing if a call is left out that may happen, since no thread passes through it.
std::optional<ConstraintProblem> graphs_of(const std::vector<Index>& calls, course::ArcAudit& audit,
                                           std::string& message) {
  std::vector<Index> drawn;
  for (const Index c : calls) {
    if (audit.given_for(c) != no_index) {
      drawn.push_back(audit.given_for(c));
    } else if (!audit.setting().judge().proves(audit.setting().site(c), Terms::never)) {
      message = fmt::format("the recursive call {} has no graph", audit.outline().graphs.calls[c].name);
      return std::nullopt;
    }
  }
  return part_with(audit.given(), drawn);
}

}  // namespace

ExternalRun::ExternalRun(const External& external, const Subject& subject, const Input& input,
                         const AnalysisOptions& options, Budget& budget)
    : input_(input), options_(options) {
  std::optional<Stopwatch> stopwatch;
  try {
    if (input.program() != nullptr) draw_verdicts({});
    for (FunctionAnalysis& function : functions) function.verdict = ProgramVerdict::unknown;
    const std::string calls = calls_json(subject, input, options.entry, budget);
    stopwatch.emplace();
    CommandResult result = run_command(external.words, calls, budget);
    if (result.failure) fail(std::move(*result.failure));
    if (!result.failure) output_ = std::move(result.output);
  } catch (const InputError& error) {
    fail(error.what());
  } catch (const LimitReached& reached) {
    cell.limit = reached.limit();
    cell.message = "the command has not ended: " + limit_text(reached.limit());
  }
  command_seconds = stopwatch ? stopwatch->seconds() : 0;
}

void ExternalRun::fail(std::string message) {
  cell.verdict = "error";
  cell.message = std::move(message);
}

void ExternalRun::judge(Budget& budget) {
  if (!output_) return;
  try {
    audit(budget);
  } catch (const InputError& error) {
    const std::string place = error.excerpt ? fmt::format(" at line {}, column {}", error.excerpt->position.line,
                                                          error.excerpt->position.column)
                                            : "";
    fail(fmt::format("the command's output cannot be read{}: {}", place, error.what()));
  } catch (const LimitReached& reached) {
    cell.limit = reached.limit();
    cell.message = "the audit is not complete: " + limit_text(reached.limit());
  }
}

void ExternalRun::audit(Budget& budget) {
  const Source answer = decode(output_.value());
  const course::Challenge challenge{input_, course::Kind::graphs, options_};
  course::Marking marking;
  std::optional<course::ArcAudit> audit;
  try {
    audit.emplace(challenge, answer, marking, budget);
  } catch (const LimitReached&) {
    if (note_remarks(marking, cell) && cell.verdict != "unknown") return;
    throw;
  }
  cell.count_graphs(project(audit->given(), Projection::implied, budget));
  if (note_remarks(marking, cell)) return;

  const course::Outline& outline = audit->outline();
  std::vector<Index> proved = outline.functions;
  for (const std::vector<Index>& calls : recursions_of(outline.graphs)) {
    const std::optional<ConstraintProblem> part = graphs_of(calls, *audit, cell.message);
    if (part && descends(*part, budget)) {
      if (!part->calls.empty()) course::confirm_graphs(*part, {}, marking, budget);
      continue;
    }
    for (const Index c : calls) std::erase(proved, outline.functions[outline.graphs.calls[c].from]);
  }
  if (!audit->setting().judge().proved().empty()) audit->setting().confirm(marking);
  if (marking.confirmation && is_unconfirmed(marking.confirmation)) {
    cell.limit = marking.confirmation->limit;
    cell.message = "the checker does not confirm it: " + marking.confirmation->message;
    return;
  }
  cell.verdict = name_of(draw_verdicts(proved));
}

bool ExternalRun::descends(const ConstraintProblem& graphs, Budget& budget) {
  const Stopwatch stopwatch;
  const Outcome outcome = solve_exactly(graphs, options_.solver, budget);
  solving_seconds += stopwatch.seconds();
  cell.explored += outcome.explored;
  if (outcome.limit) throw LimitReached(*outcome.limit);
  if (cell.message.empty() && outcome.verdict == Verdict::no_descent)
    cell.message =
        "nothing descends on the cycle " + cycle_text(project(graphs, Projection::implied, budget), outcome.cycle);
  return outcome.verdict == Verdict::terminates;
}

// A component counts only if all its functions are proved.
ProgramVerdict ExternalRun::draw_verdicts(const std::vector<Index>& proved_functions) {
  const CallGraph calls(*input_.program());
  std::map<Index, std::size_t> counts;
  Progress progress;
  for (const Index function : proved_functions) {
    const Index component = calls.component_of(function);
    if (++counts[component] == calls.functions_of(component).size()) progress.proofs.emplace(component, Rung::mcs);
  }
  AnalysisOptions options = options_;
  options.progress = &progress;
  Analysis analysis = analysis_so_far(calls, options, Limit::time);
  functions = std::move(analysis.functions);
  return analysis.verdict;
}

}  // namespace descent::lab

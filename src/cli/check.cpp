#include "descent/src/cli/certify.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/read/graphs/sloped.hpp"
#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/advice_text.hpp"
#include "descent/src/report/certificate/certificate.hpp"
#include "descent/src/report/competition.hpp"
#include "descent/src/report/explanation.hpp"
#include "descent/src/report/printed_measures.hpp"
#include "descent/src/report/sarif.hpp"

namespace descent {
namespace {

Output present(const GraphReport& report, const Options& options) {
  Output output{.status = status_of(report.outcome.verdict == Verdict::terminates, report.outcome.limit)};
  if (options.json) {
    output.out = to_json(report);
    return output;
  }
  Text text(console::has_colour_on_output());
  const Verdict answer = is_unconfirmed(report.confirmation) ? Verdict::unknown : report.outcome.verdict;
  if (options.termcomp) text.line(0, "{}", std::array{"YES", "NO", "MAYBE"}[static_cast<std::size_t>(answer)]);
  write_text(text, report);
  output.out = text.take();
  return output;
}

/// Lines come by the ten thousand, so they skip the detour through constraints.
Output check_line(Task& task, const Options& options, Budget& budget) {
  thread_local SlopedReader reader;
  const Stopwatch stopwatch;
  const Problem& problem = reader.read(*task.block, task.line, budget);
  if (reader.name()) task.subject.name = reader.name();
  const double read_seconds = stopwatch.seconds();
  Outcome outcome = solve(problem, options.solver, budget);
  return present({task.subject,
                  problem,
                  std::move(outcome),
                  options.solver.solver,
                  {read_seconds, stopwatch.seconds() - read_seconds},
                  options.stats,
                  true},
                 options);
}

void check_certificate_path(const Task& task, const Options& options) {
  if (options.certificate.empty()) return;
  if (options.files.size() > 1 || task.block != nullptr)
    throw InputError("a certificate is for one problem", "give one file, or use --verify");
  check_output_paths({options.certificate}, options.files);
}

Output check_graphs(const Task& task, const Input& input, const Options& options, Budget& budget, double read_seconds) {
  const ConstraintProblem& problem = std::get<GraphFile>(input.content).problem;
  const Rung rung = options.rung.value_or(Rung::mcs);
  const Problem graphs = project(problem, projection_of(rung), budget);
  const Stopwatch stopwatch;
  Outcome outcome = is_size_change_problem(problem) ? solve(graphs, options.solver, budget)
                                                    : solve_at(rung, problem, options.solver, budget);
  GraphReport report{task.subject,
                     graphs,
                     std::move(outcome),
                     options.solver.solver,
                     {read_seconds, stopwatch.seconds()},
                     options.stats,
                     task.block != nullptr};
  const Certified certified = certify(task.subject, input, options, budget, [&] {
    const bool terminates = report.outcome.verdict == Verdict::terminates;
    return graph_certificate(problem, report.outcome,
                             terminates ? std::optional(find_evidence(problem, Means::all, budget)) : std::nullopt,
                             options.entry, budget);
  });
  report.confirmation = certified.finding;
  Output output = present(report, options);
  if (options.sarif)
    output.out = sarif_results(task.subject,
                               findings_of(report, std::get<GraphFile>(input.content), Ranges(input.source.text())));
  output.append(certified.output);
  return output;
}

Output check_program(const Task& task, const Input& input, const Options& options, Budget& budget,
                     double read_seconds) {
  const Stopwatch stopwatch;
  WatchedAnalysis watched(task.subject, input, options, budget);
  Reasoner& reasoner = watched.reasoner;
  Analysis analysis = watched.run();
  ProgramReport report = report_on(task.subject, input, analysis, options);
  const double analysis_seconds = stopwatch.seconds();

  const Certified certified = certify(task.subject, input, options, budget, [&] {
    return program_certificate(analysis, add_evidence(analysis, reasoner), watched.wanted(), reasoner.symbolic());
  });
  report.confirmation = certified.finding;
  // Advice comes last, so that it takes no time from the certificate.
  const Stopwatch advising;
  report.advice = advise(analysis, reasoner, watched.wanted());
  credit_printed_measures(report);
  report.timing = {read_seconds, analysis_seconds + advising.seconds()};
  report.smt_checks = reasoner.smt().ledger().checks.load();
  report.z3_checks = reasoner.smt().ledger().z3_checks.load();

  if (!analysis.limit) analysis.limit = certified.limit;
  for (const auto& entry : report.advice.failures)
    input.source.warn(input.program()->functions[entry.first].span, failure_text(report, entry.first));
  Output output{.err = warnings_text(task.subject.file, input.source)};
  Text text(console::has_colour_on_output());
  if (options.termcomp) {
    write_competition_answer(text, report);
    if (const std::optional<Limit> limit = write_explanation(text, report, reasoner)) analysis.limit = limit;
  } else if (!options.json) {
    write_text(text, report);
  }
  output.status = status_of(analysis.verdict == ProgramVerdict::terminates, analysis.limit);
  output.out = options.json ? to_json(report) : text.take();
  if (options.sarif) output.out = sarif_results(task.subject, findings_of(report, Ranges(input.source.text())));
  output.append(certified.output);
  if (options.files.size() == 1) reasoner.smt().abandon();
  return output;
}

}  // namespace

Status commands::check(const Options& options) {
  const auto check_one = [&](Task& task) {
    if (options.category && !options.strategy)
      return Output{fmt::format("MAYBE\ndescent does not decide the category {}.\n", as_valid_utf8(*options.category)),
                    {},
                    Status::no};
    Budget budget = make_budget(options);
    check_certificate_path(task, options);
    if (task.block != nullptr && !options.entry && !options.verify && !options.sarif)
      return check_line(task, options, budget);
    const Stopwatch stopwatch;
    const Input input = load(task, options, budget);
    if (input.program() != nullptr) return check_program(task, input, options, budget, stopwatch.seconds());
    return check_graphs(task, input, options, budget, stopwatch.seconds());
  };
  BatchEnding ending;
  if (options.sarif) ending.assemble = [](const std::string& results) { return Output{sarif_log(results)}; };
  return run_batch(options, options.files, check_one, ending);
}

}  // namespace descent

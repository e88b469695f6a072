#include <condition_variable>
#include <thread>

#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/smt/z3_solver.hpp"
#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/editor/findings_json.hpp"
#include "descent/src/editor/memo.hpp"
#include "descent/src/editor/saved_work.hpp"
#include "descent/src/read/programs/fun.hpp"
#include "descent/src/read/text/file.hpp"
#include "descent/src/report/printed_measures.hpp"

namespace descent {

namespace {

constexpr std::chrono::milliseconds between_reports{60};

/// While it lives, prints what `report` gives whenever that has changed.
class Reporter {
 public:
  explicit Reporter(const std::function<std::string()>& report) : thread_([this, report] { work(report); }) {}
  Reporter(const Reporter&) = delete;
  Reporter& operator=(const Reporter&) = delete;
  ~Reporter() {
    {
      const std::lock_guard lock(mutex_);
      is_done_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

 private:
  void work(const std::function<std::string()>& report) {
    std::string last;
    std::unique_lock lock(mutex_);
    // The pauses grow, so that reports on a large file take little from its analysis.
    for (auto pause = between_reports; !wake_.wait_for(lock, pause, [&] { return is_done_; }); pause += pause / 3) {
      if (std::string next = report(); next != last) console::print({last = std::move(next)});
    }
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_done_ = false;
  std::thread thread_;
};

Input read_what_is_whole(Source source, std::optional<InputError>& errors, Budget& budget) {
  Program program = read_whole_definitions(source, errors, budget);
  return {std::move(source), ProgramFile{std::move(program)}};
}

Findings program_findings(const Input& input, const std::optional<InputError>& errors, const Ranges& ranges,
                          const Options& options, Budget& budget) {
  const Findings previous = options.previous.empty()
                                ? Findings()
                                : read_findings(Parsed(InputFile(options.previous).read_all(budget).text()));
  const Memo memo(input, ranges, previous);
  Store store(*input.program(), options.effort);
  SavedWork saved(store, memo.narrow_keys());
  Reuse reuse = memo.reuse();
  saved.restore(previous.work, reuse);
  Reasoner reasoner(store, budget);
  Progress progress;
  AnalysisOptions wanted = analysis_options(options, *input.program());
  wanted.progress = &progress;
  wanted.reuse = &reuse;
  const auto findings_on = [&](const Analysis& analysis, Advice advice, bool is_final) {
    ProgramReport report{
        .subject = {}, .input = input, .analysis = analysis, .recursions = {}, .advice = std::move(advice)};
    credit_printed_measures(report);
    Findings findings = findings_of(report, ranges, is_final);
    memo.complete(findings, analysis);
    if (errors) add_errors(findings, *errors, ranges);
    return findings;
  };
  const auto so_far = [&](Limit limit, bool is_final) {
    return to_json(findings_on(analysis_so_far(reasoner.calls(), wanted, limit), {}, is_final));
  };
  const backstop::BetterFallback fallback([&](Limit limit) { return Output{so_far(limit, true), {}, Status::limit}; });
  const Reporter reporter([&] { return so_far(Limit::time, false); });
  Analysis analysis = analyse(reasoner, wanted);
  Findings findings = findings_on(analysis, advise(analysis, reasoner, wanted), true);
  findings.work = saved.save(analysis);
  reasoner.smt().abandon();
  return findings;
}

Findings graph_findings(const GraphFile& file, const Ranges& ranges, Budget& budget) {
  const Problem graphs = project(file.problem, Projection::implied, budget);
  return findings_of({{}, graphs, solve_at(Rung::mcs, file.problem, {}, budget)}, file, ranges);
}

Findings findings_on_file(const Options& options, Budget& budget) {
  const Source source = InputFile(options.files.front()).read_all(budget);
  const Ranges ranges(source.text());
  std::optional<InputError> errors;
  try {
    const Format format = format_of(options.files.front(), options.from);
    const Input input =
        format == Format::fun ? read_what_is_whole(source, errors, budget) : read_input(source, format, budget);
    Findings findings = input.program() != nullptr ? program_findings(input, errors, ranges, options, budget)
                                                   : graph_findings(std::get<GraphFile>(input.content), ranges, budget);
    if (const std::optional<std::string> warning = Z3Solver::take_warning()) input.source.warn({}, *warning);
    for (const Source::Warning& warning : input.source.take_warnings())
      findings.marks.push_back(
          {Concern::warning, {ranges.of(Excerpt{warning.position.value_or(Position()), {}, "^"}), warning.message}});
    return findings;
  } catch (const InputError& error) {
    return findings_of(errors.value_or(error), &ranges);
  } catch (const LimitReached& reached) {
    return errors ? findings_of(*errors, &ranges) : findings_of(reached.limit());
  }
}

}  // namespace

// A line of JSON for each time that more is known. If the last is not final, standard error says why.
Status commands::findings(const Options& options) {
  return run_guarded(options, [&](Budget& budget) { return Output{to_json(findings_on_file(options, budget))}; });
}

}  // namespace descent

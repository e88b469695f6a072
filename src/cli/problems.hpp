#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/src/cli/backstop.hpp"
#include "descent/src/cli/batch.hpp"
#include "descent/src/report/check_program.hpp"
#include "descent/src/report/graph_view.hpp"

// The steps that the commands on termination problems have in common.

namespace descent {

/// A graph problem is cut down to what `--entry` reaches. A line's own name is put into the task.
[[nodiscard]] Input load(Task& task, const Options& options, Budget& budget);
/// The command's one file.
[[nodiscard]] Input load(const Options& options, Budget& budget);

[[nodiscard]] AnalysisOptions analysis_options(const Options& options, const Program& program);
[[nodiscard]] ProgramReport report_on(const Subject& subject, const Input& input, const Analysis& analysis,
                                      const Options& options);

/// While it lives, the backstop prints the verdicts that have been reached, not just the limit.
class WatchedAnalysis {
 public:
  WatchedAnalysis(const Subject& subject, const Input& input, const Options& options, Budget& budget);
  [[nodiscard]] Analysis run() { return analyse(reasoner, wanted_); }
  [[nodiscard]] const AnalysisOptions& wanted() const { return wanted_; }

  Store store;
  Reasoner reasoner;

 private:
  Progress progress_;
  AnalysisOptions wanted_;
  backstop::BetterFallback fallback_;
};

/// `view_at`, as the flags ask.
[[nodiscard]] GraphView graph_view(const Input& input, const Options& options, Budget& budget);
/// The same as a size-change problem: constraints are elaborated where projecting them would lose something.
[[nodiscard]] GraphView size_change_view(const Input& input, const Options& options, Budget& budget);

}  // namespace descent

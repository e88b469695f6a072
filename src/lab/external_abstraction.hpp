#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/src/lab/user_command.hpp"
#include "descent/src/report/comparison.hpp"

namespace descent::lab {

/// One run of a user's command on a program.
class ExternalRun {
 public:
  /// Whatever the command does, and a limit, are part of the outcome.
  ExternalRun(const External& external, const Subject& subject, const Input& input, const AnalysisOptions& options,
              Budget& budget);

  /// Audits the graphs and decides them. It says `terminates` only when the checker has confirmed each arc and the
  /// descent.
  void judge(Budget& budget);
  [[nodiscard]] bool prints_the_same_as(const ExternalRun& other) const { return output_ == other.output_; }

  /// The command's own time, and that of deciding its graphs, which the audit is no part of.
  double command_seconds = 0;
  double solving_seconds = 0;
  Comparison::Cell cell;
  /// For the functions that are reported. They are `unknown` unless all arcs are proved.
  std::vector<FunctionAnalysis> functions;

 private:
  void fail(std::string message);
  void audit(Budget& budget);
  [[nodiscard]] bool descends(const ConstraintProblem& graphs, Budget& budget);
  ProgramVerdict draw_verdicts(const std::vector<Index>& proved_functions);

  const Input& input_;
  AnalysisOptions options_;
  std::optional<std::string> output_;
};

}  // namespace descent::lab

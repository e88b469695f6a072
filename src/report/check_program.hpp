#pragma once

#include "descent/analyzer/advice/advice.hpp"
#include "descent/analyzer/driver/analysis.hpp"
#include "descent/src/read/input.hpp"
#include "descent/src/report/check_graphs.hpp"

namespace descent {

/// The answer to a program.
struct ProgramReport {
  Subject subject;
  const Input& input;
  const Analysis& analysis;
  /// The size-change graphs of each.
  std::vector<Problem> recursions;
  Solver solver = Solver::automatic;
  Timing timing{};
  bool with_stats = false;
  std::uint64_t smt_checks = 0;
  /// From the command line. Without one, verdicts are for innermost rewriting.
  std::optional<RewriteStrategy> strategy{};
  Confirmation confirmation{};
  Advice advice{};
  /// Those of the SMT checks that were left to Z3.
  std::uint64_t z3_checks = 0;

  [[nodiscard]] const Program& program() const { return std::get<ProgramFile>(input.content).program; }
};

[[nodiscard]] std::vector<Problem> graphs_of_recursions(const Analysis& analysis);

/// Why a function has its verdict, in a line.
[[nodiscard]] std::string reason_for(const ProgramReport& report, const FunctionAnalysis& result);
/// The verdict, and a line for each function.
void write_summary(Text& text, const ProgramReport& report);
/// The summary, and the evidence for all that is not proved.
void write_text(Text& text, const ProgramReport& report);
[[nodiscard]] std::string to_json(const ProgramReport& report);

void write_loop(Text& text, const ProgramReport& report, const FunctionAnalysis& result);
void write_failure(Text& text, const ProgramReport& report, Index recursion);
[[nodiscard]] std::string function_names(const Program& program, const std::vector<Index>& functions);
/// The functions whose loops are shown. The others merely reach one of those.
[[nodiscard]] std::vector<const FunctionAnalysis*> loops_to_show(const Analysis& analysis);

/// Marks the recursions on which an `unknown` may depend.
[[nodiscard]] std::vector<bool> recursions_in_doubt(const Analysis& analysis);

/// The proof of its recursion, for all arguments or else as it is first called. It may be null.
[[nodiscard]] const Proof* proof_of(const ProgramReport& report, const FunctionAnalysis& result);

/// Recursions that the budget did not reach have no graphs.
[[nodiscard]] std::vector<Index> abstracted_recursions(const ProgramReport& report);

/// The functions that the source defines, without the copies that the reader has made.
[[nodiscard]] std::vector<FunctionAnalysis> listed_functions(const Analysis& analysis, const Program& program);
[[nodiscard]] const std::string& listed_name(const Function& function);
/// Whether it has a definition with parameters in the file, so that a measure can be written for it.
[[nodiscard]] bool has_own_head(const Function& function);
/// Whether it comes with descent: it is the prelude's, or tests a kind.
[[nodiscard]] inline bool is_built_in(const Function& function) {
  return function.is_in_prelude() || function.role == Function::Role::kind_test;
}
/// Where it is written, which it has in common with its copies. `no_index` for `no_index`.
[[nodiscard]] Index place_of(Index function, const Program& program);

/// What the run of a looping call takes unspecified values to be.
[[nodiscard]] std::vector<std::string> choices_in(const Loop& loop, const Program& program);

}  // namespace descent

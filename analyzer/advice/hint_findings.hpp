#pragma once

#include <string>
#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

struct HintFinding {
  enum class Status : std::uint8_t { proved, refuted, unknown };
  Status status = Status::unknown;
  /// The counterexample, or the case that is open. It may be empty.
  std::string detail{};
  /// In that case, what is left to show, and from what.
  std::string goal{};
  std::vector<std::string> hypotheses{};
  /// It calls a function of the file that has the name of a measure, and is not proved to be that.
  bool has_namesake = false;
};

using HintStatus = HintFinding::Status;

inline constexpr NameTable<HintFinding::Status, 3> hint_status_names{{{HintFinding::Status::proved, "proved"},
                                                                      {HintFinding::Status::refuted, "false"},
                                                                      {HintFinding::Status::unknown, "unknown"}}};

/// An open finding for each lemma, and for each written hint whose function, or a copy of it, is analysed.
[[nodiscard]] std::map<Index, HintFinding> hints_to_judge(const Analysis& analysis, const Program& program);

void judge_hints(std::map<Index, HintFinding>& findings, const Analysis& analysis, const AnalysisOptions& options,
                 Reasoner& origin);

}  // namespace descent

#pragma once

#include <string>
#include "descent/analyzer/ladder/analysis.hpp"

namespace descent {

struct HintFinding {
  enum class Status : std::uint8_t { proved, refuted, unknown };
  Status status = Status::unknown;
  /// The counterexample, or the case that is open. It may be empty.
  std::string detail{};
};

inline constexpr NameTable<HintFinding::Status, 3> hint_status_names{{{HintFinding::Status::proved, "proved"},
                                                                      {HintFinding::Status::refuted, "false"},
                                                                      {HintFinding::Status::unknown, "unknown"}}};

/// For a hint of an analysed function, or a lemma.
[[nodiscard]] HintFinding judge_hint(Index index, Analysis& analysis, Abstractor& abstractor);

}  // namespace descent

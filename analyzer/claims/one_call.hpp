#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/model/interpreter.hpp"

namespace descent {

/// What becomes of one call.
struct CallFate {
  ProgramVerdict verdict = ProgramVerdict::unknown;
  /// With `terminates`, if it was run to its end and not only proved to have one.
  std::optional<RunResult> end{};
  /// With `loops`. Its looping call is the outermost that the run waits for.
  std::optional<Loop> loop{};
};

/// For a closed expression of the program. If short runs and proofs do not settle it, it is run for `fuel` calls.
[[nodiscard]] CallFate fate_of_call(Index expression, Index slots, std::uint64_t fuel, const AnalysisOptions& options,
                                    Reasoner& reasoner);

}  // namespace descent

#pragma once

#include "descent/solver/sct/solve.hpp"
#include "descent/src/report/confirmation.hpp"
#include "descent/src/report/errors.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

struct Timing {
  double read_seconds = 0;
  double solve_seconds = 0;
};

/// The answer to a graph problem.
struct GraphReport {
  Subject subject;
  /// The problem, or its projection if it has general constraints.
  const Problem& graphs;
  Outcome outcome;
  Solver solver = Solver::automatic;
  Timing timing{};
  bool with_stats = false;
  /// One of thousands in a file: its report is one line.
  bool is_brief = false;
  Confirmation confirmation{};
};

void write_text(Text& text, const GraphReport& report);
[[nodiscard]] std::string to_json(const GraphReport& report);

/// Why a solver that is not exact gave up.
[[nodiscard]] std::string why_unknown(Solver solver);

}  // namespace descent

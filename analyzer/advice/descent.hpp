#pragma once

#include "descent/analyzer/abstraction/rung.hpp"
#include "descent/analyzer/ranking/ranking.hpp"

namespace descent {

/// The graphs that show why constraints terminate: their projection if it does, else their elaboration. They have only
/// the calls that lie on cycles, and the functions that make those.
struct TellingGraphs {
  Problem graphs;
  bool is_elaborated = false;
  std::optional<Ranking> ranking{};
};

/// Without a proof, it is the projection.
[[nodiscard]] TellingGraphs telling_graphs(const ConstraintProblem& problem, Rung rung, bool is_proved, Budget& budget);

/// For constraints that the rung has proved. It searches as hard for a ranking function as `find_ranking` can.
[[nodiscard]] TellingGraphs ranked_graphs(const ConstraintProblem& problem, Rung rung, Smt& smt, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/analyzer/logic/smt.hpp"
#include "descent/analyzer/ranking/ranking.hpp"
#include "descent/solver/mcs/solve.hpp"
#include "descent/src/report/text.hpp"

// The parts of an explanation that need only graphs, so that programs and graph problems share them.

namespace descent {

/// Only the calls that lie on cycles, and only the functions that make them.
[[nodiscard]] Problem recursive_part(const Problem& problem);

/// The graphs that show why constraints terminate: their projection if it does, else their elaboration.
struct TellingGraphs {
  Problem graphs;
  bool is_elaborated = false;
};
[[nodiscard]] TellingGraphs telling_graphs(const ConstraintProblem& problem, Projection projection, bool is_exact,
                                           Budget& budget);

/// The graphs, with a ranking function, or else with the loops of the closure and their threads.
void explain_descent(Text& text, const TellingGraphs& telling, NodeNames names, Smt& smt, Budget& budget);

/// The composed graph of a failing cycle, and where each thread breaks.
void explain_threads(Text& text, const Problem& graphs, const CallSequence& cycle, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/analyzer/advice/descent.hpp"
#include "descent/solver/mcs/solve.hpp"
#include "descent/src/report/text.hpp"

// The parts of an explanation that need only graphs, so that programs and graph problems share them.

namespace descent {

/// The graphs, with a ranking function, or else with the loops of the closure and their threads.
void explain_descent(Text& text, const TellingGraphs& telling, NodeNames names, Budget& budget);

/// The composed graph of a failing cycle, and where each thread breaks.
void explain_threads(Text& text, const Problem& graphs, const CallSequence& cycle, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/graph/problem.hpp"
#include "descent/solver/sct/trace.hpp"
#include "descent/src/report/figures.hpp"

// What is drawn of a problem. In a sequence, which must not be empty, each call begins where the one before ends.

namespace descent {

[[nodiscard]] std::vector<Figure> call_figures(const Problem& graphs);
/// Each call, and what they make together.
[[nodiscard]] std::vector<Figure> composition_figures(const Problem& graphs, const std::vector<Index>& sequence);
/// With a thread that runs through it, if there is one. A cycle is repeated until a descending thread comes round.
[[nodiscard]] Figure multipath_figure(const Problem& graphs, const std::vector<Index>& sequence);
/// The idempotent graphs are marked.
[[nodiscard]] std::vector<Figure> closure_figures(const Problem& graphs,
                                                  const std::vector<Trace::Composition>& closure);

/// A call that is named by the sequence, and has its graph.
[[nodiscard]] Problem::Call composed_call(const Problem& graphs, const CallSequence& sequence);

}  // namespace descent

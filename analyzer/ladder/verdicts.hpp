#pragma once

#include "descent/analyzer/ladder/analysis.hpp"

namespace descent {

/// An analysis in which each recursion within the entry's reach is still open.
[[nodiscard]] Analysis open_analysis(const SymbolicProgram& symbolic, std::optional<Index> entry);

/// Gives each function, and the whole, the verdict that follows from the recursions' proofs and the looping calls.
void draw_verdicts(Analysis& analysis, const std::map<Index, Loop>& loops, const SymbolicProgram& symbolic,
                   const AnalysisOptions& options);

}  // namespace descent

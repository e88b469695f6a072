#pragma once

#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// An analysis in which each recursion within the entry's reach is still open.
[[nodiscard]] Analysis open_analysis(const CallGraph& calls, std::optional<Index> entry);

/// Marks the recursions that have a proof for all arguments.
[[nodiscard]] std::vector<bool> proved_components(const Analysis& analysis, const CallGraph& calls);

/// The functions that end on all arguments, under innermost rewriting if it is a rewrite system.
[[nodiscard]] std::vector<bool> terminating_functions(const Analysis& analysis,
                                                      const std::set<Index>& proved_by_contexts,
                                                      const CallGraph& calls);

/// Gives each function, and the whole, the verdict that follows from those and the looping calls.
void draw_verdicts(Analysis& analysis, const std::vector<bool>& terminates, const std::map<Index, Loop>& loops,
                   const CallGraph& calls, const AnalysisOptions& options);

}  // namespace descent

#pragma once

#include "descent/analyzer/ladder/analysis.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

/// The summaries and unfolded helpers that an abstraction's proof cannot do without.
[[nodiscard]] std::vector<std::string> fact_texts(Abstractor& abstractor, const Abstraction& abstraction);

/// The formulas of a norm, one to a line.
[[nodiscard]] std::vector<std::string> norm_texts(const Norm& norm, const System& system);

/// What makes `stronger` terminate where `weaker`, if there is one, does not: the fewest arcs, call by
/// call, or the constraints that no projection keeps.
[[nodiscard]] std::vector<std::string> decisive_arcs(const ConstraintProblem& stronger, Rung rung,
                                                     const Problem* weaker, Budget& budget);

}  // namespace descent

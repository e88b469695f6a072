#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/analyzer/proof/proof.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

/// In plain words, each once, in order of first use.
[[nodiscard]] std::vector<std::string> technique_names(const Proof& proof);

/// What falls in the calls of one function, by the steps of the proof that have a measure.
[[nodiscard]] std::vector<std::string> measure_texts(const Proof& proof, const Program& program, Index function);

/// The summaries and unfolded helpers that an abstraction's proof cannot do without.
[[nodiscard]] std::vector<std::string> fact_texts(Reasoner& reasoner, const Abstraction& abstraction);

/// The formulas of a norm, one to a line.
[[nodiscard]] std::vector<std::string> norm_texts(const Norm& norm, const System& system);

/// What makes `stronger` terminate where `weaker`, if there is one, does not: the fewest arcs, call by
/// call, or the constraints that no projection keeps.
[[nodiscard]] std::vector<std::string> decisive_arcs(const ConstraintProblem& stronger, Rung rung,
                                                     const Problem* weaker, Budget& budget);

}  // namespace descent

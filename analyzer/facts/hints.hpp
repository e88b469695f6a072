#pragma once

#include "descent/analyzer/facts/definitions.hpp"

namespace descent {

/// Puts the program's hints and kinds to work at the top rung. It proves the lemmas, and offers each `ensures` as a
/// summary. Returns, for each hint, whether it is a lemma that has been proved.
[[nodiscard]] std::vector<bool> take_up_hints(Reasoner& reasoner, Definitions& definitions);

/// Formulas over the owner's parameters and result, each of which implies an `ensures`.
[[nodiscard]] std::vector<Term> claims_of(const Hint& ensures, SymbolicProgram& symbolic);

}  // namespace descent

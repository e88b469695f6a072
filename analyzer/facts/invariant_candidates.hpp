#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Statements about a function's parameters that anyone might write as a contract: signs, parity, order and flags.
[[nodiscard]] std::vector<Term> plain_candidates(SymbolicProgram& symbolic, Index function);

/// For each function of the recursion that a step enters, those and more: about fields and items, about the literals
/// nearby, and what the guards on the way say.
[[nodiscard]] std::map<Index, std::vector<Term>> invariant_candidates(SymbolicProgram& symbolic, const Step& entry);

}  // namespace descent

#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Statements about a function's parameters that anyone might write as a contract: signs, parity, order and flags.
[[nodiscard]] std::vector<Term> plain_candidates(SymbolicProgram& symbolic, Index function);

/// For each function of the recursion that a step enters, those and more: about fields and items, about the literals
/// nearby, and what the guards on the way say.
[[nodiscard]] std::map<Index, std::vector<Term>> invariant_candidates(SymbolicProgram& symbolic, const Step& entry);

/// The tests on the way to a call that are about its arguments alone, as the callee would write them.
[[nodiscard]] std::vector<Term> tests_at_entry(const Step& entry, Terms& terms);

}  // namespace descent

#pragma once

#include "descent/analyzer/abstraction/rung.hpp"
#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Statements about a function's result that are worth trying to prove, stronger ones first. The result
/// is written as one more parameter, after the function's own. Each rung's list includes the ones before.
[[nodiscard]] std::vector<Term> summary_candidates(SymbolicProgram& symbolic, Index function, Rung rung);

}  // namespace descent

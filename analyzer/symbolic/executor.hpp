#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Runs a function on unknown arguments. Fills in the steps of its call sites and its contract, and gives its ways to
/// return.
[[nodiscard]] std::vector<Return> execute_symbolically(SymbolicProgram& symbolic, Index function,
                                                       std::vector<Step>& steps, Term& contract);

}  // namespace descent

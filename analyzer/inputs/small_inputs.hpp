#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Calls of a function on small values of the kinds that it seems to expect, smallest first.
[[nodiscard]] std::vector<Invocation> small_calls(SymbolicProgram& symbolic, Index function, std::size_t most);

}  // namespace descent

#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

[[nodiscard]] Execution execute_symbolically(SymbolicProgram& symbolic, Index function);

}  // namespace descent

#pragma once

#include <optional>
#include <string>
#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Runs calls of the given functions, and describes one on which the hint is false.
[[nodiscard]] std::optional<std::string> counterexample_to(const Hint& hint, const std::vector<Index>& starts,
                                                           SymbolicProgram& symbolic);

}  // namespace descent

#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// For each function, the numbers that a linear ranking function may be made of: the parameters that conditions depend
/// on, their quantities and fields, the products and calls in guards, and the measures of hints.
[[nodiscard]] std::map<Index, std::vector<Term>> features_of(const std::vector<Step>& steps, SymbolicProgram& symbolic);

}  // namespace descent

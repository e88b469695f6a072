#pragma once

#include "descent/analyzer/logic/reasoner.hpp"

namespace descent {

/// For each function, the numbers that a linear ranking function may be made of: the parameters that conditions depend
/// on, their quantities and fields, the products and calls in guards, and the measures of hints.
[[nodiscard]] Statements features_of(const std::vector<Step>& steps, bool with_folds, SymbolicProgram& symbolic);

}  // namespace descent

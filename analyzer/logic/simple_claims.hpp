#pragma once

#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// For each claim, whether it follows from the condition, where that is plain without a solver.
[[nodiscard]] std::vector<std::optional<bool>> settle_simple_claims(Term condition, const std::vector<Term>& claims,
                                                                    Terms& terms);

}  // namespace descent

#pragma once

#include "descent/analyzer/norms/norm.hpp"
#include "descent/solver/graph/size_change_graph.hpp"

namespace descent {

/// How the right side compares with the left, whatever values the variables have.
[[nodiscard]] Change compare_by_norm(const Norm& norm, Side left, Side right, const System& system);

/// Checks a norm by plain arithmetic: each bound that the ranks depend on holds for its function's rules,
/// and no pair raises the rank. Returns which pairs lower it, or nothing if the norm is wrong.
/// Formulas that play no part are removed.
[[nodiscard]] std::optional<std::vector<bool>> check_norm(Norm& norm, const std::vector<Pair>& pairs,
                                                          const System& system);

}  // namespace descent

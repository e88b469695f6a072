#pragma once

#include <map>

#include "descent/analyzer/ranking/ranking.hpp"

namespace descent {

/// One place of the tuple, for the functions of one component.
using RankChoice = std::map<Index, Rank>;

/// Asks the SMT solver which parameters to take, so that a rank of this kind rises in none of the calls and falls in
/// one.
[[nodiscard]] std::optional<RankChoice> choose_parameters(const Problem& problem, const std::vector<Index>& calls,
                                                          Rank::Kind kind, bool one_each, Smt& smt);

}  // namespace descent

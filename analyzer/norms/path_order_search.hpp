#pragma once

#include "descent/analyzer/norms/norm.hpp"
#include "descent/analyzer/smt/smt.hpp"

namespace descent {

/// Without weights every comparison is a tie, and the search is much smaller.
enum class Weights : std::uint8_t { none, maxima };

/// Asks Z3 for a norm that breaks ties by a path order. That suits functions whose results outgrow every linear
/// bound, such as multiplication, when they stand in one recursion with their helpers.
[[nodiscard]] std::optional<Norm> search_path_order(const std::vector<Pair>& pairs, Weights weights, unsigned effort,
                                                    const System& system, Smt& smt);

}  // namespace descent

#pragma once

#include "descent/analyzer/logic/smt.hpp"
#include "descent/analyzer/norms/norm.hpp"

namespace descent {

/// Asks Z3 for a norm in which every formula is a maximum. Unlike a sum, that lets a rule copy a variable.
[[nodiscard]] std::optional<Norm> search_maximum_norm(const std::vector<Pair>& pairs, unsigned effort,
                                                      const System& system, Smt& smt);

}  // namespace descent

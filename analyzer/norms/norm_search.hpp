#pragma once

#include "descent/analyzer/norms/norm.hpp"
#include "descent/analyzer/smt/smt.hpp"

namespace descent {

/// The family of norms that one search covers.
struct NormShape {
  Index dimension = 1;
  /// Factors are at most this. Constants are not bounded.
  Index largest_factor = 1;
  unsigned effort = 0;
};

/// Asks Z3 for a norm that no pair raises and some pair lowers.
[[nodiscard]] std::optional<Norm> search_norm(const std::vector<Pair>& pairs, const NormShape& shape,
                                              const System& system, Smt& smt);

}  // namespace descent

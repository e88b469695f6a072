#pragma once

#include "descent/analyzer/norms/descent_condition.hpp"

namespace descent {

struct SumShape {
  Index dimension = 1;
  Index largest_factor = 1;
};

/// Seeks a norm in which every formula is a sum.
[[nodiscard]] std::optional<Norm> search_sum_norm(const std::vector<Pair>& pairs, SumShape shape,
                                                  const NormBounds& bounds, const System& system, Budget& budget);

}  // namespace descent

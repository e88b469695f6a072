#pragma once

#include "descent/analyzer/norms/descent_condition.hpp"

namespace descent {

/// Seeks a norm that breaks ties between maxima by a path order. If the bounds allow no constants, all trees tie.
[[nodiscard]] std::optional<Norm> search_path_order(const std::vector<Pair>& pairs, const NormBounds& bounds,
                                                    const System& system, Budget& budget);

}  // namespace descent

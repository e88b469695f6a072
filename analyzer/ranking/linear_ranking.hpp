#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"

namespace descent {

/// For each function, a sum of multiples of its numbers. No step raises it, and the marked steps lower it.
struct LinearRanking {
  std::map<Index, Term> numbers;
  std::vector<bool> falls;
  /// The numbers that it has a multiple of.
  std::set<std::pair<Index, Term>> used;
};

/// Without `spent`, it is not negative where it falls. Otherwise it need have no bound, and uses some feature that is
/// not spent. The rung says what is known of calls, and only the top one has folds.
[[nodiscard]] std::optional<LinearRanking> find_linear_ranking(const std::vector<Step>& steps,
                                                               const std::set<std::pair<Index, Term>>* spent, Rung rung,
                                                               Reasoner& reasoner);

}  // namespace descent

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

/// One that is not negative wherever it falls.
[[nodiscard]] std::optional<LinearRanking> find_bounded_ranking(const std::vector<Step>& steps, Reasoner& reasoner);

/// One without a bound, that has a multiple of some number that is not spent.
[[nodiscard]] std::optional<LinearRanking> find_phase(const std::vector<Step>& steps,
                                                      const std::set<std::pair<Index, Term>>& spent,
                                                      Reasoner& reasoner);

}  // namespace descent

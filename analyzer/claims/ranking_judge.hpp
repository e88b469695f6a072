#pragma once

#include "descent/analyzer/claims/call_judge.hpp"
#include "descent/analyzer/claims/written_measures.hpp"

namespace descent {

/// By function, a tuple that is compared from the left.
using WrittenRanking = std::map<Index, std::vector<RankPlace>>;

struct RankingFinding {
  /// Where a function without a ranking is called, the finding is about all the ways to the next that has one.
  Index site = 0;
  Judgement judgement{};
  /// If it is proved, and the same place always falls while those before it do not rise.
  std::optional<Index> falling_place{};
};

/// Whether the ranking falls in each of these calls, which lie on cycles. There is a finding for each whose caller has
/// a ranking. All are proved only if one order serves them all, and some has a counterexample only if none does.
[[nodiscard]] std::vector<RankingFinding> judge_ranking(const WrittenRanking& ranking, const std::vector<Index>& sites,
                                                        CallJudge& judge);

}  // namespace descent

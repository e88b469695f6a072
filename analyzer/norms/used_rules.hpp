#pragma once

#include <functional>
#include <map>

#include "descent/analyzer/logic/smt.hpp"
#include "descent/analyzer/rewriting/system.hpp"

namespace descent {

/// Requires a function's bound to hold only if the ranks look at its result. Those are the rules that the
/// recursion really uses, and which they are depends on the norm that is being sought.
class UsedRules {
 public:
  /// When an argument counts towards the weight, or the rank, of a tree.
  using Counts = std::function<Smt::Expr(Tree tree, bool is_rank, Index argument)>;

  UsedRules(const System& system, Smt& smt, Counts counts) : system_(system), smt_(smt), counts_(std::move(counts)) {}

  void require_for(const Pair& pair) { smt_.require(arguments_are_bounded(pair.right, true)); }
  /// Call it after all pairs.
  void require_of_rules(const std::function<Smt::Expr(const Rule&)>& bound_holds);

 private:
  Smt::Expr is_bounded(Tree tree);
  Smt::Expr arguments_are_bounded(Tree tree, bool is_rank);

  const System& system_;
  Smt& smt_;
  Counts counts_;
  std::map<Index, Smt::Expr> is_used_;
  std::vector<Index> functions_;
};

}  // namespace descent

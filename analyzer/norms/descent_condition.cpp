#include "descent/analyzer/norms/descent_condition.hpp"

namespace descent {
namespace {

/// Requires a function's bound to hold only if the ranks look at its result. Those are the rules that the
/// recursion really uses, and which they are depends on the norm that is being sought.
class UsedRules {
 public:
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

void UsedRules::require_of_rules(const std::function<Smt::Expr(const Rule&)>& bound_holds) {
  for (std::size_t next = 0; next < functions_.size(); ++next) {
    const Index function = functions_[next];
    for (const Rule& rule : system_.symbols[function].rules) {
      const Smt::Expr holds = bound_holds(rule);
      const Smt::Expr goes_on = is_bounded(rule.right);
      smt_.require(smt_.implies(is_used_.at(function), smt_.both(holds, goes_on)));
    }
  }
}

Smt::Expr UsedRules::is_bounded(Tree tree) {
  if (!system_.trees.has_call(tree)) return smt_.truth(true);
  const Smt::Expr arguments = arguments_are_bounded(tree, false);
  if (!system_.trees[tree].is_call) return arguments;
  const auto [entry, is_new] = is_used_.try_emplace(system_.trees[tree].symbol);
  if (is_new) {
    entry->second = smt_.fresh(Smt::Sort::boolean);
    functions_.push_back(entry->first);
  }
  return smt_.both(entry->second, arguments);
}

Smt::Expr UsedRules::arguments_are_bounded(Tree tree, bool is_rank) {
  std::vector<Smt::Expr> conditions;
  const std::vector<Tree>& arguments = system_.trees[tree].arguments;
  for (Index a = 0; a < arguments.size(); ++a) {
    if (!system_.trees.has_call(arguments[a])) continue;
    const Smt::Expr counts = counts_(tree, is_rank, a);
    conditions.push_back(smt_.implies(counts, is_bounded(arguments[a])));
  }
  return smt_.apply(Smt::Operator::conjunction, conditions);
}

}  // namespace

void require_descent(const std::vector<Pair>& pairs, const System& system, Smt& smt, const Exceeds& exceeds,
                     const Counts& counts) {
  UsedRules used(system, smt, counts);
  std::vector<Smt::Expr> falls;
  for (const Pair& pair : pairs) {
    smt.require(exceeds({pair.left, true}, {pair.right, true}, false));
    used.require_for(pair);
    falls.push_back(exceeds({pair.left, true}, {pair.right, true}, true));
  }
  smt.require(smt.apply(Smt::Operator::disjunction, falls));
  used.require_of_rules([&](const Rule& rule) { return exceeds({rule.left}, {rule.right}, false); });
}

}  // namespace descent

#include "descent/analyzer/norms/used_rules.hpp"

namespace descent {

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

}  // namespace descent

// A tree's weight is the maximum over its paths, each ending in a variable or a constant, of the offsets
// along the path. One tree is at least another if each path of the second has one as heavy in the first.
#include "descent/analyzer/norms/maximum_search.hpp"

#include "descent/analyzer/norms/used_rules.hpp"

namespace descent {
namespace {

using Expr = Smt::Expr;

class MaximumEncoder {
 public:
  MaximumEncoder(const System& system, Smt& smt)
      : system_(system),
        trees_(system.trees),
        smt_(smt),
        scope_(smt),
        zero_(smt.number(0)),
        always_(smt.truth(true)),
        used_(system, smt,
              [this](Tree tree, bool is_rank, Index argument) { return unknown(tree, is_rank).counts[argument]; }) {}

  std::optional<Norm> search(const std::vector<Pair>& pairs, unsigned effort) {
    std::vector<Expr> falls;
    for (const Pair& pair : pairs) {
      const Paths left = paths_from(pair.left, true);
      const Paths right = paths_from(pair.right, true);
      smt_.require(exceeds(left, right, false));
      falls.push_back(exceeds(left, right, true));
      used_.require_for(pair);
    }
    smt_.require(smt_.apply(Smt::Operator::disjunction, falls));
    used_.require_of_rules([&](const Rule& rule) { return exceeds(paths(rule.left), paths(rule.right), false); });
    if (smt_.check(effort) != Smt::Answer::satisfiable) return std::nullopt;
    Norm norm{.is_maximum = true};
    for (const auto& [key, wanted] : unknowns_) {
      Formula& formula = (key.second ? norm.ranks : norm.weights)[key.first] = {{smt_.value(wanted.constant)}, {}, {}};
      for (Index a = 0; a < wanted.counts.size(); ++a) {
        formula.factors.push_back({{smt_.holds(wanted.counts[a]) ? 1 : 0}});
        formula.offsets.push_back(smt_.value(wanted.offsets[a]));
      }
    }
    return norm;
  }

 private:
  struct Unknown {
    Expr constant;
    std::vector<Expr> counts;
    std::vector<Expr> offsets;
  };
  struct Path {
    Index variable;  // `no_index` for a constant.
    Expr counts;
    Expr offset;
  };
  using Paths = std::vector<Path>;

  Expr natural() {
    const Expr number = smt_.fresh(Smt::Sort::integer);
    smt_.require(smt_.at_most(zero_, number));
    return number;
  }

  const Unknown& unknown(Tree tree, bool is_rank) {
    const auto [entry, is_new] = unknowns_.try_emplace({trees_[tree].symbol, is_rank});
    if (!is_new) return entry->second;
    Unknown& added = entry->second;
    added.constant = natural();
    for (std::size_t a = 0; a < trees_[tree].arguments.size(); ++a) {
      added.counts.push_back(smt_.fresh(Smt::Sort::boolean));
      added.offsets.push_back(natural());
    }
    return added;
  }

  const Paths& paths(Tree tree) {
    if (const auto known = paths_.find(tree); known != paths_.end()) return known->second;
    const Trees::Node& node = trees_[tree];
    if (node.is_variable() || node.symbol == system_.stuck)
      return paths_[tree] = {{node.is_variable() ? node.variable : no_index, always_, zero_}};
    Paths found = paths_from(tree, false);
    return paths_[tree] = std::move(found);
  }

  Paths paths_from(Tree tree, bool is_rank) {
    const Unknown& formula = unknown(tree, is_rank);
    Paths found{{no_index, always_, formula.constant}};
    for (Index a = 0; a < formula.counts.size(); ++a) {
      for (const Path& rest : paths(trees_[tree].arguments[a])) {
        found.push_back(
            {rest.variable, smt_.both(formula.counts[a], rest.counts), smt_.add(formula.offsets[a], rest.offset)});
      }
    }
    return found;
  }

  /// Variables are naturals, so any path can answer for a constant.
  Expr exceeds(const Paths& left, const Paths& right, bool strictly) {
    std::vector<Expr> conditions;
    for (const Path& lower : right) {
      std::vector<Expr> answers{smt_.negation(lower.counts)};
      for (const Path& upper : left) {
        if (lower.variable != no_index && lower.variable != upper.variable) continue;
        answers.push_back(smt_.both(
            upper.counts, strictly ? smt_.less(lower.offset, upper.offset) : smt_.at_most(lower.offset, upper.offset)));
      }
      conditions.push_back(smt_.apply(Smt::Operator::disjunction, answers));
    }
    return smt_.apply(Smt::Operator::conjunction, conditions);
  }

  const System& system_;
  const Trees& trees_;
  Smt& smt_;
  Smt::Scope scope_;
  Expr zero_;
  Expr always_;
  UsedRules used_;
  std::map<std::pair<Index, bool>, Unknown> unknowns_;
  std::unordered_map<Tree, Paths> paths_;
};

}  // namespace

std::optional<Norm> search_maximum_norm(const std::vector<Pair>& pairs, unsigned effort, const System& system,
                                        Smt& smt) {
  return MaximumEncoder(system, smt).search(pairs, effort);
}

}  // namespace descent

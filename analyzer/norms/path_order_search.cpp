// The definition in norm_check.cpp, with each choice of the norm left to Z3.
#include "descent/analyzer/norms/path_order_search.hpp"

#include "descent/analyzer/norms/descent_condition.hpp"
#include "descent/analyzer/norms/maximum_weights.hpp"

namespace descent {
namespace {

using Expr = Smt::Expr;

// The encoding grows with the cube of the first, and the square of the second.
constexpr Index most_compared_arguments = 3;
constexpr Index largest_tree = 40;

class PathOrderEncoder {
 public:
  PathOrderEncoder(Weights weights, const System& system, Smt& smt)
      : is_weighted_(weights == Weights::maxima),
        system_(system),
        trees_(system.trees),
        smt_(smt),
        scope_(smt),
        zero_(smt.number(0)),
        always_(smt.truth(true)),
        never_(smt.truth(false)),
        weights_(system, smt) {}

  std::optional<Norm> search(const std::vector<Pair>& pairs, unsigned effort) {
    require_descent(
        pairs, system_, smt_, [&](Side left, Side right, bool strictly) { return compare(left, right, strictly); },
        [&](Tree tree, bool is_rank, Index argument) {
          return weights_.unknown({tree, is_rank}).counts[argument];
        });
    if (smt_.check(effort) != Smt::Answer::satisfiable) return std::nullopt;
    Norm norm = weights_.read();
    norm.breaks_ties = true;
    for (const auto& [key, wanted] : unknowns_)
      (key.second ? norm.ranks : norm.weights).at(key.first).tie_break = read(wanted);
    return norm;
  }

 private:
  struct Unknown {
    Expr level;
    Expr is_seen;
    /// By argument.
    std::vector<Expr> same_as;
    std::vector<Expr> is_compared;
    /// By place in the order of comparison, and then by argument.
    std::vector<std::vector<Expr>> at;
    std::vector<Expr> is_filled;
  };

  Expr any(std::vector<Expr> options) {
    std::erase(options, never_);
    if (contains(options, always_)) return always_;
    return options.empty() ? never_ : smt_.apply(Smt::Operator::disjunction, options);
  }
  Expr all(std::vector<Expr> parts) {
    std::erase(parts, always_);
    if (contains(parts, never_)) return never_;
    return parts.empty() ? always_ : smt_.apply(Smt::Operator::conjunction, parts);
  }

  Expr at_most_one(const std::vector<Expr>& options) {
    Expr earlier = never_;
    for (const Expr option : options) {
      smt_.require(smt_.negation(smt_.both(earlier, option)));
      earlier = any({earlier, option});
    }
    return earlier;
  }

  [[nodiscard]] bool is_leaf(Side side) const {
    return trees_[side.tree].is_variable() || trees_[side.tree].symbol == system_.stuck;
  }
  [[nodiscard]] Side argument(Side side, Index a) const { return {trees_[side.tree].arguments[a]}; }

  const Unknown& unknown(Side side) {
    const auto [entry, is_new] = unknowns_.try_emplace({trees_[side.tree].symbol, side.is_rank});
    if (!is_new) return entry->second;
    Unknown& added = entry->second;
    const Index arity = count_of(trees_[side.tree].arguments);
    const auto choices = [&] {
      std::vector<Expr> options;
      for (Index a = 0; a < arity; ++a) options.push_back(smt_.fresh(Smt::Sort::boolean));
      return options;
    };
    added.level = smt_.fresh(Smt::Sort::integer);
    smt_.require(smt_.at_most(zero_, added.level));
    added.same_as = choices();
    added.is_seen = smt_.negation(at_most_one(added.same_as));
    for (Index place = 0; place < std::min(arity, most_compared_arguments); ++place) {
      added.is_filled.push_back(at_most_one(added.at.emplace_back(choices())));
      smt_.require(smt_.implies(added.is_filled[place], place == 0 ? added.is_seen : added.is_filled[place - 1]));
    }
    for (Index a = 0; a < arity; ++a) {
      std::vector<Expr> places;
      for (const std::vector<Expr>& place : added.at) places.push_back(place[a]);
      added.is_compared.push_back(at_most_one(places));
    }
    fit_weight(added, weights_.unknown(side));
    return added;
  }

  void fit_weight(const Unknown& tie, const MaximumWeights::Unknown& weight) {
    const Expr may_weigh = is_weighted_ ? tie.is_seen : never_;
    smt_.require(smt_.either(may_weigh, smt_.at_most(weight.constant, zero_)));
    for (Index a = 0; a < tie.same_as.size(); ++a) {
      const Expr is_regarded = smt_.either(tie.same_as[a], tie.is_compared[a]);
      smt_.require(smt_.implies(is_regarded, weight.counts[a]));
      smt_.require(smt_.either(
          may_weigh, smt_.both(smt_.implies(weight.counts[a], is_regarded), smt_.at_most(weight.offsets[a], zero_))));
    }
  }

  TieBreak read(const Unknown& wanted) {
    TieBreak tie{smt_.value(wanted.level)};
    for (const std::vector<Expr>& place : wanted.at) {
      for (Index a = 0; a < place.size(); ++a) {
        if (smt_.holds(place[a])) tie.compared.push_back(a);
        if (smt_.holds(wanted.same_as[a])) tie.same_as = a;
      }
    }
    return tie;
  }

  Expr compare(Side left, Side right, bool strictly) {
    if (std::max(trees_.size(left.tree), trees_.size(right.tree)) > largest_tree) return never_;
    // The check weighs all that counts, also where no comparison reaches.
    for (const Side side : {left, right}) {
      trees_.for_each_subtree(side.tree, [&](Tree part) {
        if (!is_leaf({part})) unknown({part, side.is_rank && part == side.tree});
      });
    }
    return exceeds(left, right, strictly);
  }

  Expr exceeds(Side left, Side right, bool strictly) {
    const bool is_least = is_leaf(right) && !trees_[right.tree].is_variable();
    if (left == right || (is_least && !strictly)) return strictly ? never_ : always_;
    const std::tuple key(left, right, strictly);
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    std::vector<Expr> options;
    for (Index a = 0; a < trees_[left.tree].arguments.size(); ++a)
      options.push_back(all({unknown(left).same_as[a], exceeds(argument(left, a), right, strictly)}));
    for (Index a = 0; a < trees_[right.tree].arguments.size(); ++a)
      options.push_back(all({unknown(right).same_as[a], exceeds(left, argument(right, a), strictly)}));
    if (!is_leaf(left)) {
      Expr at_roots = is_least ? never_ : wins_tie(left, right, strictly);
      if (is_weighted_)
        at_roots = any({weights_.exceeds(left, right, true), all({weights_.exceeds(left, right, false), at_roots})});
      options.push_back(all({unknown(left).is_seen, is_leaf(right) ? always_ : unknown(right).is_seen, at_roots}));
    }
    return known_[key] = any(options);
  }

  Expr wins_tie(Side left, Side right, bool strictly) {
    const Unknown& upper = unknown(left);
    std::vector<Expr> options;
    for (Index a = 0; a < upper.is_compared.size(); ++a)
      options.push_back(all({upper.is_compared[a], exceeds(argument(left, a), right, false)}));
    if (is_leaf(right)) return any(options);
    const Unknown& lower = unknown(right);
    const bool is_same = &upper == &lower;
    std::vector<Expr> conditions{
        is_same ? always_ : smt_.at_most(lower.level, upper.level),
        any({is_same ? never_ : smt_.less(lower.level, upper.level), wins_by_arguments(left, right, strictly)})};
    for (Index a = 0; a < lower.is_compared.size(); ++a)
      conditions.push_back(any({smt_.negation(lower.is_compared[a]), exceeds(left, argument(right, a), true)}));
    options.push_back(all(conditions));
    return any(options);
  }

  Expr wins_by_arguments(Side left, Side right, bool strictly) {
    const Unknown& upper = unknown(left);
    const Unknown& lower = unknown(right);
    const auto is_filled = [&](const Unknown& tie, Index place) {
      return place < tie.is_filled.size() ? tie.is_filled[place] : never_;
    };
    Expr from_here = strictly ? never_ : always_;
    for (Index place = most_compared_arguments; place-- > 0;) {
      std::vector<Expr> options{
          all({smt_.negation(is_filled(lower, place)), strictly ? is_filled(upper, place) : always_})};
      const bool has_both = place < upper.at.size() && place < lower.at.size();
      for (Index a = 0; has_both && a < upper.same_as.size(); ++a) {
        for (Index b = 0; b < lower.same_as.size(); ++b) {
          if (&upper == &lower && a != b) continue;
          const Expr falls = exceeds(argument(left, a), argument(right, b), true);
          const Expr stays = exceeds(argument(left, a), argument(right, b), false);
          options.push_back(all({upper.at[place][a], lower.at[place][b], any({falls, all({stays, from_here})})}));
        }
      }
      from_here = any(options);
    }
    return from_here;
  }

  bool is_weighted_;
  const System& system_;
  const Trees& trees_;
  Smt& smt_;
  Smt::Scope scope_;
  Expr zero_;
  Expr always_;
  Expr never_;
  MaximumWeights weights_;
  std::map<std::pair<Index, bool>, Unknown> unknowns_;
  std::map<std::tuple<Side, Side, bool>, Expr> known_;
};

}  // namespace

std::optional<Norm> search_path_order(const std::vector<Pair>& pairs, Weights weights, unsigned effort,
                                      const System& system, Smt& smt) {
  return PathOrderEncoder(weights, system, smt).search(pairs, effort);
}

}  // namespace descent

// The definition in norm_check.cpp, with each choice of the norm left to a circuit.
#include "descent/analyzer/norms/path_order_search.hpp"

#include "descent/analyzer/norms/descent_condition.hpp"
#include "descent/analyzer/norms/maximum_weights.hpp"

namespace descent {
namespace {

// The encoding grows with the cube of the first, and the square of the second.
constexpr Index most_compared_arguments = 3;
constexpr Index largest_tree = 40;

class PathOrderEncoder final : public UnknownNorm {
 public:
  PathOrderEncoder(const NormBounds& bounds, const System& system, Circuit& circuit)
      : is_weighted_(bounds.largest_constant > 0),
        system_(system),
        trees_(system.trees),
        circuit_(circuit),
        weights_(bounds, system, circuit),
        highest_level_(bounds.highest_level),
        levels_(circuit, highest_level_ + 2) {}

  Bit exceeds(Side left, Side right, bool strictly) override {
    if (std::max(trees_.size(left.tree), trees_.size(right.tree)) > largest_tree) return Bit::never;
    // The check weighs all that counts, also where no comparison reaches.
    for (const Side side : {left, right}) {
      trees_.for_each_subtree(side.tree, [&](Tree part) {
        if (!is_leaf({part})) unknown({part, side.is_rank && part == side.tree});
      });
    }
    return compare(left, right, strictly);
  }

  Bit counts(Side side, Index argument) override { return weights_.counts(side, argument); }

  [[nodiscard]] Norm read() const override {
    Norm norm = weights_.read();
    norm.breaks_ties = true;
    for (const auto& [key, wanted] : unknowns_)
      (key.second ? norm.ranks : norm.weights).at(key.first).tie_break = read(wanted);
    return norm;
  }

 private:
  struct Unknown {
    Natural level;
    Bit is_seen;
    /// By argument.
    BitList same_as;
    BitList is_compared;
    /// By place in the order of comparison, and then by argument.
    std::vector<BitList> at;
    BitList is_filled;
  };

  Bit any(BitList options) { return circuit_.any(std::move(options)); }
  Bit all(BitList parts) { return circuit_.all(std::move(parts)); }

  Bit is_above(const Unknown& upper, const Unknown& lower) {
    const auto [known, is_new] = precedence_.try_emplace({&upper, &lower});
    if (is_new) known->second = levels_.less(lower.level, upper.level);
    return known->second;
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
      BitList options;
      for (Index a = 0; a < arity; ++a) options.push_back(circuit_.fresh());
      return options;
    };
    added.level = levels_.fresh(highest_level_);
    added.same_as = choices();
    added.is_seen = ~circuit_.at_most_one(added.same_as);
    for (Index place = 0; place < std::min(arity, most_compared_arguments); ++place) {
      added.is_filled.push_back(circuit_.at_most_one(added.at.emplace_back(choices())));
      circuit_.require_any({~added.is_filled[place], place == 0 ? added.is_seen : added.is_filled[place - 1]});
    }
    for (Index a = 0; a < arity; ++a) {
      BitList places;
      for (const BitList& place : added.at) places.push_back(place[a]);
      added.is_compared.push_back(circuit_.at_most_one(places));
    }
    fit_weight(added, weights_.unknown(side));
    return added;
  }

  void fit_weight(const Unknown& tie, const MaximumWeights::Unknown& weight) {
    const Bit may_weigh = is_weighted_ ? tie.is_seen : Bit::never;
    circuit_.require_any({may_weigh, ~Naturals::is_above(weight.constant, 0)});
    for (Index a = 0; a < tie.same_as.size(); ++a) {
      const Bit is_regarded = circuit_.either(tie.same_as[a], tie.is_compared[a]);
      circuit_.require_any({~is_regarded, weight.counts[a]});
      circuit_.require_any({may_weigh, ~weight.counts[a], is_regarded});
      circuit_.require_any({may_weigh, ~Naturals::is_above(weight.offsets[a], 0)});
    }
  }

  [[nodiscard]] TieBreak read(const Unknown& wanted) const {
    TieBreak tie{levels_.read(wanted.level)};
    for (const BitList& place : wanted.at) {
      for (Index a = 0; a < place.size(); ++a) {
        if (circuit_.holds(place[a])) tie.compared.push_back(a);
        if (circuit_.holds(wanted.same_as[a])) tie.same_as = a;
      }
    }
    return tie;
  }

  Bit compare(Side left, Side right, bool strictly) {
    const bool is_least = is_leaf(right) && !trees_[right.tree].is_variable();
    if (left == right || (is_least && !strictly)) return strictly ? Bit::never : Bit::always;
    const std::tuple key(left, right, strictly);
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    BitList options;
    for (Index a = 0; a < trees_[left.tree].arguments.size(); ++a)
      options.push_back(all({unknown(left).same_as[a], compare(argument(left, a), right, strictly)}));
    for (Index a = 0; a < trees_[right.tree].arguments.size(); ++a)
      options.push_back(all({unknown(right).same_as[a], compare(left, argument(right, a), strictly)}));
    if (!is_leaf(left)) {
      Bit at_roots = is_least ? Bit::never : wins_tie(left, right, strictly);
      if (is_weighted_)
        at_roots = any({weights_.exceeds(left, right, true), all({weights_.exceeds(left, right, false), at_roots})});
      options.push_back(all({unknown(left).is_seen, is_leaf(right) ? Bit::always : unknown(right).is_seen, at_roots}));
    }
    return known_[key] = any(options);
  }

  Bit wins_tie(Side left, Side right, bool strictly) {
    const Unknown& upper = unknown(left);
    BitList options;
    for (Index a = 0; a < upper.is_compared.size(); ++a)
      options.push_back(all({upper.is_compared[a], compare(argument(left, a), right, false)}));
    if (is_leaf(right)) return any(options);
    const Unknown& lower = unknown(right);
    const bool is_same = &upper == &lower;
    BitList conditions{is_same ? Bit::always : ~is_above(lower, upper),
                       any({is_same ? Bit::never : is_above(upper, lower), wins_by_arguments(left, right, strictly)})};
    for (Index a = 0; a < lower.is_compared.size(); ++a)
      conditions.push_back(any({~lower.is_compared[a], compare(left, argument(right, a), true)}));
    options.push_back(all(conditions));
    return any(options);
  }

  Bit wins_by_arguments(Side left, Side right, bool strictly) {
    const Unknown& upper = unknown(left);
    const Unknown& lower = unknown(right);
    const auto is_filled = [&](const Unknown& tie, Index place) {
      return place < tie.is_filled.size() ? tie.is_filled[place] : Bit::never;
    };
    Bit from_here = strictly ? Bit::never : Bit::always;
    for (Index place = most_compared_arguments; place-- > 0;) {
      BitList options{all({~is_filled(lower, place), strictly ? is_filled(upper, place) : Bit::always})};
      const bool has_both = place < upper.at.size() && place < lower.at.size();
      for (Index a = 0; has_both && a < upper.same_as.size(); ++a) {
        for (Index b = 0; b < lower.same_as.size(); ++b) {
          if (&upper == &lower && a != b) continue;
          const Bit falls = compare(argument(left, a), argument(right, b), true);
          const Bit stays = compare(argument(left, a), argument(right, b), false);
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
  Circuit& circuit_;

  MaximumWeights weights_;
  Index highest_level_;
  Naturals levels_;
  std::map<std::pair<const Unknown*, const Unknown*>, Bit> precedence_;
  std::map<std::pair<Index, bool>, Unknown> unknowns_;
  std::map<std::tuple<Side, Side, bool>, Bit> known_;
};

}  // namespace

std::optional<Norm> search_path_order(const std::vector<Pair>& pairs, const NormBounds& bounds, const System& system,
                                      Budget& budget) {
  Circuit circuit(budget);
  PathOrderEncoder order(bounds, system, circuit);
  return find_descent(order, pairs, system, circuit, bounds.most_work);
}

}  // namespace descent

// Products of unknown factors would be non-linear. So each factor is a few Booleans, and multiplying by
// it is a sum of if-then-elses, which leaves linear arithmetic.
#include "descent/analyzer/norms/norm_search.hpp"

#include "descent/analyzer/norms/descent_condition.hpp"

namespace descent {
namespace {

using Expr = Smt::Expr;
using Operator = Smt::Operator;

class NormEncoder {
 public:
  NormEncoder(const NormShape& shape, const System& system, Smt& smt)
      : shape_(shape), system_(system), trees_(system.trees), smt_(smt), scope_(smt), zero_(smt.number(0)) {}

  std::optional<Norm> search(const std::vector<Pair>& pairs) {
    require_descent(
        pairs, system_, smt_, [&](Side left, Side right, bool strictly) { return exceeds(left, right, strictly); },
        [&](Tree tree, bool is_rank, Index argument) { return counts(tree, is_rank, argument); });
    if (smt_.check(shape_.effort) != Smt::Answer::satisfiable) return std::nullopt;
    return Norm{shape_.dimension, false, read(weights_), read(ranks_)};
  }

 private:
  /// In unary: the factor is the number of true ones.
  using Factor = std::vector<Expr>;
  struct Unknown {
    std::vector<Expr> constant;
    std::vector<std::vector<std::vector<Factor>>> factors;
  };
  using Unknowns = std::map<Index, Unknown>;
  /// The coefficient of each place of each variable, and the constant.
  using Sum = std::map<Index, Expr>;
  using Sums = std::vector<Sum>;
  static constexpr Index constant_key = no_index;

  const Unknown& unknown(Unknowns& table, Tree tree, Index places) {
    const Index symbol = trees_[tree].symbol;
    const auto [entry, is_new] = table.try_emplace(symbol);
    if (!is_new) return entry->second;
    Unknown& added = entry->second;
    added.factors.assign(system_.symbols[symbol].arity, std::vector(places, std::vector<Factor>(shape_.dimension)));
    for (Index i = 0; i < places; ++i) {
      added.constant.push_back(smt_.fresh(Smt::Sort::integer));
      smt_.require(smt_.at_most(zero_, added.constant.back()));
      for (auto& matrix : added.factors) {
        for (Factor& factor : matrix[i]) factor = fresh_factor();
      }
    }
    return added;
  }

  Factor fresh_factor() {
    Factor bits;
    for (Index i = 0; i < shape_.largest_factor; ++i) {
      bits.push_back(smt_.fresh(Smt::Sort::boolean));
      if (i > 0) smt_.require(smt_.implies(bits[i], bits[i - 1]));
    }
    return bits;
  }

  [[nodiscard]] Expr coefficient(const Sum& sum, Index key) const {
    const auto found = sum.find(key);
    return found == sum.end() ? zero_ : found->second;
  }

  const Sums& weigh(Side side) {
    const Tree tree = side.tree;
    if (const auto known = weighed_.find(side); known != weighed_.end()) return known->second;
    const Trees::Node& node = trees_[tree];
    Sums sums(shape_.dimension);
    if (node.is_variable()) {
      for (Index i = 0; i < shape_.dimension; ++i) sums[i][node.variable * shape_.dimension + i] = smt_.number(1);
    } else if (node.symbol != system_.stuck) {
      sums = apply(side.is_rank ? unknown(ranks_, tree, 1) : unknown(weights_, tree, shape_.dimension), tree);
    }
    return weighed_[side] = std::move(sums);
  }

  Sums apply(const Unknown& formula, Tree tree) {
    Sums sums;
    for (Index i = 0; i < formula.constant.size(); ++i) {
      std::map<Index, std::vector<Expr>> parts{{constant_key, {formula.constant[i]}}};
      for (Index a = 0; a < formula.factors.size(); ++a) {
        const Sums& argument = weigh({trees_[tree].arguments[a]});
        for (Index j = 0; j < shape_.dimension; ++j) {
          for (const auto& [key, value] : argument[j]) {
            for (const Expr bit : formula.factors[a][i][j]) parts[key].push_back(smt_.choice(bit, value, zero_));
          }
        }
      }
      Sum& sum = sums.emplace_back();
      for (const auto& [key, addends] : parts)
        sum[key] = addends.size() == 1 ? addends[0] : smt_.apply(Operator::add, addends);
    }
    return sums;
  }

  /// A strict comparison is asked for only beside the weak one, so it looks at the constants alone.
  Expr exceeds(Side upper, Side lower, bool strictly) {
    const Sums& left = weigh(upper);
    const Sums& right = weigh(lower);
    if (strictly) return smt_.less(coefficient(right[0], constant_key), coefficient(left[0], constant_key));
    std::vector<Expr> comparisons;
    for (Index i = 0; i < right.size(); ++i) {
      for (const auto& [key, value] : right[i]) comparisons.push_back(smt_.at_most(value, coefficient(left[i], key)));
    }
    return smt_.apply(Operator::conjunction, comparisons);
  }

  Expr counts(Tree tree, bool is_rank, Index argument) {
    const Unknown& formula = is_rank ? unknown(ranks_, tree, 1) : unknown(weights_, tree, shape_.dimension);
    std::vector<Expr> nonzero;
    for (const std::vector<Factor>& row : formula.factors[argument]) {
      for (const Factor& factor : row) nonzero.push_back(factor.front());
    }
    return smt_.apply(Operator::disjunction, nonzero);
  }

  std::map<Index, Formula> read(const Unknowns& table) {
    std::map<Index, Formula> formulas;
    for (const auto& [symbol, wanted] : table) {
      Formula& formula = formulas[symbol];
      for (const Expr constant : wanted.constant) formula.constant.push_back(smt_.value(constant));
      for (const auto& matrix : wanted.factors) {
        std::vector<Weight>& rows = formula.factors.emplace_back();
        for (const std::vector<Factor>& row : matrix) {
          Weight& values = rows.emplace_back();
          for (const Factor& factor : row)
            values.emplace_back(std::count_if(factor.begin(), factor.end(), [&](Expr bit) { return smt_.holds(bit); }));
        }
      }
    }
    return formulas;
  }

  const NormShape& shape_;
  const System& system_;
  const Trees& trees_;
  Smt& smt_;
  Smt::Scope scope_;
  Expr zero_;
  Unknowns weights_;
  Unknowns ranks_;
  std::map<Side, Sums> weighed_;
};

}  // namespace

std::optional<Norm> search_norm(const std::vector<Pair>& pairs, const NormShape& shape, const System& system,
                                Smt& smt) {
  return NormEncoder(shape, system, smt).search(pairs);
}

}  // namespace descent

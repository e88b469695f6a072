// A tree's weight is the maximum over its paths, each ending in a variable or a constant, of the offsets
// along the path. One tree is at least another if each path of the second has one as heavy in the first.
#include "descent/analyzer/norms/maximum_weights.hpp"

#include "descent/analyzer/norms/descent_condition.hpp"

namespace descent {

Smt::Expr MaximumWeights::natural() {
  const Smt::Expr number = smt_.fresh(Smt::Sort::integer);
  smt_.require(smt_.at_most(zero_, number));
  return number;
}

const MaximumWeights::Unknown& MaximumWeights::unknown(Side side) {
  const auto [entry, is_new] = unknowns_.try_emplace({trees_[side.tree].symbol, side.is_rank});
  if (!is_new) return entry->second;
  Unknown& added = entry->second;
  added.constant = natural();
  for (std::size_t a = 0; a < trees_[side.tree].arguments.size(); ++a) {
    added.counts.push_back(smt_.fresh(Smt::Sort::boolean));
    added.offsets.push_back(natural());
  }
  return added;
}

const std::vector<MaximumWeights::Path>& MaximumWeights::paths(Side side) {
  if (const auto known = paths_.find(side); known != paths_.end()) return known->second;
  const Trees::Node& node = trees_[side.tree];
  if (node.is_variable() || node.symbol == system_.stuck)
    return paths_[side] = {{node.is_variable() ? node.variable : no_index, always_, zero_}};
  const Unknown& formula = unknown(side);
  std::vector<Path> found{{no_index, always_, formula.constant}};
  for (Index a = 0; a < formula.counts.size(); ++a) {
    for (const Path& rest : paths({node.arguments[a]})) {
      found.push_back(
          {rest.variable, smt_.both(formula.counts[a], rest.counts), smt_.add(formula.offsets[a], rest.offset)});
    }
  }
  return paths_[side] = std::move(found);
}

// Variables are naturals, so any path can answer for a constant.
Smt::Expr MaximumWeights::exceeds(Side left, Side right, bool strictly) {
  const std::vector<Path>& uppers = paths(left);
  std::vector<Smt::Expr> conditions;
  for (const Path& lower : paths(right)) {
    std::vector<Smt::Expr> answers{smt_.negation(lower.counts)};
    for (const Path& upper : uppers) {
      if (lower.variable != no_index && lower.variable != upper.variable) continue;
      answers.push_back(smt_.both(
          upper.counts, strictly ? smt_.less(lower.offset, upper.offset) : smt_.at_most(lower.offset, upper.offset)));
    }
    conditions.push_back(smt_.apply(Smt::Operator::disjunction, answers));
  }
  return smt_.apply(Smt::Operator::conjunction, conditions);
}

Norm MaximumWeights::read() const {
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

std::optional<Norm> search_maximum_norm(const std::vector<Pair>& pairs, unsigned effort, const System& system,
                                        Smt& smt) {
  const Smt::Scope scope(smt);
  MaximumWeights weights(system, smt);
  require_descent(
      pairs, system, smt, [&](Side left, Side right, bool strictly) { return weights.exceeds(left, right, strictly); },
      [&](Tree tree, bool is_rank, Index argument) {
        return weights.unknown({tree, is_rank}).counts[argument];
      });
  return smt.check(effort) == Smt::Answer::satisfiable ? std::optional(weights.read()) : std::nullopt;
}

}  // namespace descent

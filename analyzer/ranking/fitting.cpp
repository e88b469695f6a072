#include "descent/analyzer/ranking/fitting.hpp"

namespace descent {
namespace {

using Expr = Smt::Expr;
using Operator = Smt::Operator;

constexpr unsigned effort_per_fit = 150'000;
constexpr std::uint64_t most_sums_to_try = 30'000;
/// With more features than this, the SMT solver finds nothing that is heavier than a few of them.
constexpr std::size_t most_features_for_heavy_sums = 8;
constexpr Index light = 3;

/// For one function, small sums are few enough to be tried in turn, which is much quicker than asking the SMT solver.
class Enumeration {
 public:
  Enumeration(const Fitting& fitting, Budget& budget)
      : fitting_(fitting), budget_(budget), is_news_(fitting.is_news.begin()->second), factors_(is_news_.size() + 1) {}

  /// Returns false if there are too many.
  bool try_all(Index weight, std::size_t from = 0) {
    if (++tried_ > most_sums_to_try) return false;
    consider();
    for (std::size_t f = from; f < is_news_.size(); ++f) {
      used_.push_back(f);
      for (Index magnitude = 1; magnitude <= weight; ++magnitude) {
        for (const int sign : {1, -1}) {
          factors_[f] = sign * std::int64_t{magnitude};
          if (!try_all(weight - magnitude, f + 1)) return false;
        }
      }
      used_.pop_back();
      factors_[f] = 0;
    }
    return true;
  }

  std::optional<Fit> best;

 private:
  void consider() {
    if (std::none_of(used_.begin(), used_.end(), [&](std::size_t f) { return is_news_[f]; })) return;
    falls_.assign(fitting_.steps.size(), true);
    for (const auto& [step, values] : fitting_.samples) {
      budget_.spend();
      Integer before = 0;
      Integer after = 0;
      for (const std::size_t f : used_) {
        before = before + factors_[f] * values[f];
        after = after + factors_[f] * values[is_news_.size() + f];
      }
      if (after > before) return;
      if (after == before || (fitting_.floor && before < *fitting_.floor)) falls_[step] = false;
    }
    const auto count = [](const std::vector<bool>& flags) { return std::count(flags.begin(), flags.end(), true); };
    if (count(falls_) > (best ? count(best->falls) : 0)) best = {{{fitting_.is_news.begin()->first, factors_}}, falls_};
  }

  const Fitting& fitting_;
  Budget& budget_;
  const std::vector<bool>& is_news_;
  std::vector<Integer> factors_;
  std::vector<std::size_t> used_;
  std::vector<bool> falls_;
  std::uint64_t tried_ = 0;
};

class Encoding {
 public:
  Encoding(const Fitting& fitting, Smt& smt) : fitting_(fitting), smt_(smt), scope_(smt) {}

  std::optional<Fit> solve(Index weight) {
    declare(weight);
    std::vector<Expr> falls;
    for (std::size_t s = 0; s < fitting_.steps.size(); ++s) falls.push_back(smt_.fresh(Smt::Sort::boolean));
    smt_.require(smt_.apply(Operator::disjunction, falls));
    for (const auto& [s, values] : fitting_.samples) {
      const Step& step = fitting_.steps[s];
      const Expr before = weighted(step.from, values);
      const Expr after = weighted(step.to, std::span(values).subspan(fitting_.is_news.at(step.from).size()));
      smt_.require(smt_.both(smt_.at_most(after, before), smt_.implies(falls[s], smt_.less(after, before))));
      if (fitting_.floor) smt_.require(smt_.implies(falls[s], smt_.at_most(smt_.number(*fitting_.floor), before)));
    }
    if (smt_.check(effort_per_fit) != Smt::Answer::satisfiable) return std::nullopt;
    Fit fit;
    for (const auto& [function, unknowns] : unknowns_) {
      for (const Expr unknown : unknowns) fit.factors[function].push_back(smt_.value(unknown));
    }
    for (const Expr flag : falls) fit.falls.push_back(smt_.holds(flag));
    return fit;
  }

 private:
  Expr weighted(Index function, std::span<const Integer> values) {
    const std::vector<Expr>& unknowns = unknowns_.at(function);
    std::vector<Expr> parts{unknowns.back()};
    for (std::size_t i = 0; i + 1 < unknowns.size(); ++i)
      parts.push_back(smt_.apply(Operator::multiply, {smt_.number(values[i]), unknowns[i]}));
    return smt_.apply(Operator::add, parts);
  }

  void declare(Index weight) {
    const Expr zero = smt_.number(0);
    std::vector<Expr> news;
    for (const auto& [function, features] : fitting_.is_news) {
      std::vector<Expr> magnitudes;
      for (const bool is_news : features) {
        const Expr factor = unknowns_[function].emplace_back(smt_.fresh(Smt::Sort::integer));
        magnitudes.push_back(
            smt_.choice(smt_.at_most(zero, factor), factor, smt_.apply(Operator::subtract, {zero, factor})));
        if (is_news) news.push_back(smt_.negation(smt_.equal(factor, zero)));
      }
      smt_.require(smt_.at_most(smt_.apply(Operator::add, magnitudes), smt_.number(weight)));
      const Expr constant = unknowns_[function].emplace_back(smt_.fresh(Smt::Sort::integer));
      const Expr most = smt_.number(fitting_.is_news.size() > 1 ? fitting_.scale * weight : 0);
      smt_.require(smt_.both(smt_.at_most(zero, constant), smt_.at_most(constant, most)));
    }
    // Constants alone can rank calls between several functions.
    if (!fitting_.floor) smt_.require(smt_.apply(Operator::disjunction, news));
  }

  const Fitting& fitting_;
  Smt& smt_;
  Smt::Scope scope_;
  std::map<Index, std::vector<Expr>> unknowns_;
};

}  // namespace

std::optional<Fit> find_fit(const Fitting& fitting, Index weight, Smt& smt, Budget& budget) {
  std::size_t features = 0;
  for (const auto& entry : fitting.is_news) features += entry.second.size();
  if (weight > light && features > most_features_for_heavy_sums) return std::nullopt;
  if (fitting.is_news.size() == 1) {
    Enumeration sums(fitting, budget);
    if (sums.try_all(weight)) return sums.best;
  }
  return Encoding(fitting, smt).solve(weight);
}

}  // namespace descent

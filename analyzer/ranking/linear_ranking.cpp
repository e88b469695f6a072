// Z3 guesses coefficients that fit some samples of the steps, and then looks for a step on which the guess is wrong,
// which becomes one more sample. Unlike Farkas' lemma, that needs no normal form, so it works with quotients, sizes and
// summaries.
#include "descent/analyzer/ranking/linear_ranking.hpp"

#include "descent/analyzer/ranking/features.hpp"
#include "descent/analyzer/symbolic/linear.hpp"

namespace descent {
namespace {

using Expr = Smt::Expr;
using Operator = Smt::Operator;

/// Bounds on the sum of a function's coefficients, so that simple ranking functions are found first.
constexpr std::array<Index, 5> weights{1, 2, 3, 6, 40};
constexpr Index most_guesses = 45;
constexpr unsigned effort_per_guess = 400'000;
/// Counterexamples this far out show the direction of a whole ray, where near ones rule out one guess at a time.
constexpr std::int64_t far = 1000;

class LinearSearch {
 public:
  /// Without `spent`, the function must be bounded.
  LinearSearch(const std::vector<Step>& steps, const std::set<std::pair<Index, Term>>* spent, Abstractor& abstractor)
      : steps_(steps),
        spent_(spent),
        abstractor_(abstractor),
        terms_(abstractor.terms()),
        smt_(abstractor.smt()),
        features_(features_of(steps, abstractor.symbolic())) {
    for (const Step& step : steps) {
      std::vector<Term>& numbers = numbers_.emplace_back(features_.at(step.from));
      for (const Term after : Substitution(terms_, step.arguments)(features_.at(step.to))) numbers.push_back(after);
      std::vector<Term> roots = numbers;
      roots.push_back(step.condition);
      terms_.walk(roots, [&](Term term) {
        if (const Integer* const literal = terms_.literal(term); literal != nullptr && literal->small())
          scale_ = std::max({scale_, *literal, 0 - *literal});
        return true;
      });
    }
  }

  std::optional<LinearRanking> find() {
    const auto* weight = weights.begin();
    for (Index guesses = 0; guesses < most_guesses && weight != weights.end(); ++guesses) {
      std::optional<Guess> guess = guess_within(*weight);
      if (!guess) {
        ++weight;
        continue;
      }
      const std::size_t known = samples_.size();
      if (!test(*guess)) return std::nullopt;
      if (samples_.size() == known) return finish(*guess);
    }
    return std::nullopt;
  }

 private:
  struct Guess {
    std::map<Index, Linear> sums;
    std::vector<bool> falls;
  };
  /// The features before and after one step.
  struct Sample {
    Index step;
    std::vector<Integer> values;
  };
  /// The constant comes last.
  using Unknowns = std::map<Index, std::vector<Expr>>;

  Expr weighted(const std::vector<Expr>& unknowns, std::span<const Integer> values) {
    std::vector<Expr> parts{unknowns.back()};
    for (std::size_t i = 0; i + 1 < unknowns.size(); ++i)
      parts.push_back(smt_.apply(Operator::multiply, {smt_.number(values[i]), unknowns[i]}));
    return smt_.apply(Operator::add, parts);
  }

  Unknowns declare(Index weight) {
    const Expr zero = smt_.number(0);
    Unknowns unknowns;
    std::vector<Expr> news;
    for (const auto& [function, features] : features_) {
      std::vector<Expr> magnitudes;
      for (const Term feature : features) {
        const Expr factor = unknowns[function].emplace_back(smt_.fresh(Smt::Sort::integer));
        magnitudes.push_back(
            smt_.choice(smt_.at_most(zero, factor), factor, smt_.apply(Operator::subtract, {zero, factor})));
        if (spent_ != nullptr && !spent_->contains({function, feature}))
          news.push_back(smt_.negation(smt_.equal(factor, zero)));
      }
      smt_.require(smt_.at_most(smt_.apply(Operator::add, magnitudes), smt_.number(weight)));
      const Expr constant = unknowns[function].emplace_back(smt_.fresh(Smt::Sort::integer));
      smt_.require(smt_.both(smt_.at_most(zero, constant),
                             smt_.at_most(constant, smt_.number(features_.size() > 1 ? scale_ * weight : 0))));
    }
    if (spent_ != nullptr) smt_.require(smt_.apply(Operator::disjunction, news));
    return unknowns;
  }

  std::optional<Guess> guess_within(Index weight) {
    const Smt::Scope scope(smt_);
    const Unknowns unknowns = declare(weight);
    std::vector<Expr> falls;
    for (std::size_t s = 0; s < steps_.size(); ++s) falls.push_back(smt_.fresh(Smt::Sort::boolean));
    smt_.require(smt_.apply(Operator::disjunction, falls));
    for (const auto& [s, values] : samples_) {
      const Expr before = weighted(unknowns.at(steps_[s].from), values);
      const Expr after =
          weighted(unknowns.at(steps_[s].to), std::span(values).subspan(features_.at(steps_[s].from).size()));
      smt_.require(smt_.both(smt_.at_most(after, before), smt_.implies(falls[s], smt_.less(after, before))));
      if (spent_ == nullptr) smt_.require(smt_.implies(falls[s], smt_.at_most(smt_.number(scale_ * -100), before)));
    }
    if (smt_.check(effort_per_guess) != Smt::Answer::satisfiable) return std::nullopt;
    Guess guess;
    for (const auto& [function, features] : features_) {
      Linear& sum = guess.sums[function] = {{}, smt_.value(unknowns.at(function).back())};
      for (std::size_t i = 0; i < features.size(); ++i) {
        if (const Integer factor = smt_.value(unknowns.at(function)[i]); factor != 0)
          sum.coefficients[features[i]] = factor;
      }
    }
    for (const Expr flag : falls) guess.falls.push_back(smt_.holds(flag));
    return guess;
  }

  std::unique_ptr<Prover> prover_at(Index s) {
    std::vector<Term> roots = numbers_[s];
    roots.push_back(steps_[s].condition);
    std::unique_ptr<Prover> prover = abstractor_.prover_for(roots, Rung::norms);
    prover->assume(steps_[s].condition);
    return prover;
  }

  Term fall_in(Index s, const Guess& guess) {
    return terms_.subtract(guess.sums.at(steps_[s].from).to_term(terms_),
                           Substitution(terms_, steps_[s].arguments)(guess.sums.at(steps_[s].to).to_term(terms_)));
  }

  /// Adds a sample for each way in which the guess is wrong. Returns false if Z3 cannot tell.
  bool test(const Guess& guess) {
    bool is_decided = true;
    for (Index s = 0; s < steps_.size() && is_decided; ++s) {
      const std::unique_ptr<Prover> prover = prover_at(s);
      const auto is_sometimes_below = [&](Term number, const Integer& bound) {
        Prover::Model model = prover->model_with(terms_.less(number, terms_.integer(bound)), numbers_[s]);
        is_decided = is_decided && model.answer != Smt::Answer::unknown;
        if (model.answer == Smt::Answer::satisfiable) samples_.push_back({s, std::move(model.values)});
        return model.answer == Smt::Answer::satisfiable;
      };
      if (is_sometimes_below(fall_in(s, guess), guess.falls[s] ? 1 : 0))
        is_sometimes_below(fall_in(s, guess), scale_ * -far);
      if (guess.falls[s] && spent_ == nullptr)
        is_sometimes_below(guess.sums.at(steps_[s].from).to_term(terms_), scale_ * -100 * far);
    }
    return is_decided;
  }

  /// Moves the sums up until they are not negative where they fall. A phase is moved further, past the step's literals.
  std::optional<LinearRanking> finish(Guess& guess) {
    Integer shift = spent_ == nullptr ? 0 : scale_ - 1;
    for (Index s = 0; s < steps_.size(); ++s) {
      const std::unique_ptr<Prover> prover = prover_at(s);
      if (spent_ != nullptr && !guess.falls[s])
        guess.falls[s] = prover->proves(terms_.less(terms_.integer(0), fall_in(s, guess)));
      const Term number = guess.sums.at(steps_[s].from).to_term(terms_);
      for (Index round = 0; guess.falls[s] && spent_ == nullptr; ++round) {
        const Prover::Model model = prover->model_with(terms_.less(number, terms_.integer(0 - shift)), {number});
        if (model.answer == Smt::Answer::unknown) return std::nullopt;
        if (model.answer == Smt::Answer::unsatisfiable) break;
        shift = model.values[0] * (round < 3 ? -1 : -2);
      }
    }
    LinearRanking ranking{{}, guess.falls, {}};
    for (auto& [function, sum] : guess.sums) {
      sum.constant = sum.constant + shift;
      ranking.numbers[function] = sum.to_term(terms_);
      for (const auto& entry : sum.coefficients) ranking.used.emplace(function, entry.first);
    }
    return ranking;
  }

  const std::vector<Step>& steps_;
  const std::set<std::pair<Index, Term>>* spent_;
  Abstractor& abstractor_;
  Terms& terms_;
  Smt& smt_;
  std::map<Index, std::vector<Term>> features_;
  /// For each step, the features before it and after it.
  std::vector<std::vector<Term>> numbers_;
  /// The largest literal.
  Integer scale_ = 1;
  std::vector<Sample> samples_;
};

}  // namespace

std::optional<LinearRanking> find_bounded_ranking(const std::vector<Step>& steps, Abstractor& abstractor) {
  return LinearSearch(steps, nullptr, abstractor).find();
}

std::optional<LinearRanking> find_phase(const std::vector<Step>& steps, const std::set<std::pair<Index, Term>>& spent,
                                        Abstractor& abstractor) {
  return LinearSearch(steps, &spent, abstractor).find();
}

}  // namespace descent

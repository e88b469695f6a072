#include "descent/analyzer/logic/prover.hpp"

namespace descent {
namespace {

constexpr unsigned effort_per_check = 2'000'000;

}  // namespace

Smt::Expr Prover::encode(Term formula) {
  const Smt::Expr encoded = encoder_.formula(formula);
  for (Index depth = 0;; ++depth) {
    const std::vector<Encoder::Mention> mentions = encoder_.take_mentions();
    if (mentions.empty() || !facts_) return encoded;
    for (const Encoder::Mention& mention : mentions) {
      if (const Term fact = facts_(mention, depth); fact != Terms::always) smt_.require(encoder_.formula(fact));
    }
  }
}

// Only a scope keeps Z3 from assumptions that are too large for it to be interrupted on.
Smt::Answer Prover::check_assumptions() {
  const Smt::Scope query(smt_);
  return smt_.check(effort_per_check);
}

bool Prover::is_contradictory() { return check_assumptions() == Smt::Answer::unsatisfiable; }

bool Prover::proves(Term formula) { return proves_each({formula}).front(); }

std::vector<bool> Prover::proves_each(const std::vector<Term>& candidates) {
  std::vector<bool> proved(candidates.size());
  std::vector<Smt::Expr> encoded(candidates.size());
  std::vector<Index> open;
  for (Index i = 0; i < candidates.size(); ++i) {
    proved[i] = candidates[i] == Terms::always;
    if (proved[i]) continue;
    encoded[i] = encode(candidates[i]);
    open.push_back(i);
  }
  // A group that Z3 cannot decide is halved, so that one hard candidate does not cost the others.
  std::vector<std::vector<Index>> groups{open};
  while (!groups.empty()) {
    std::vector<Index>& group = groups.back();
    if (group.empty()) {
      groups.pop_back();
      continue;
    }
    const Smt::Scope query(smt_);
    std::vector<Smt::Expr> claims;
    for (const Index i : group) claims.push_back(encoded[i]);
    smt_.require(smt_.negation(smt_.apply(Smt::Operator::conjunction, claims)));
    const Smt::Answer answer = smt_.check(effort_per_check);
    if (answer == Smt::Answer::unsatisfiable) {
      for (const Index i : std::exchange(group, {})) proved[i] = true;
    } else if (answer == Smt::Answer::unknown ||
               std::erase_if(group, [&](Index i) { return !smt_.holds(encoded[i]); }) == 0) {
      const std::vector<Index> half(group.begin(), group.begin() + static_cast<std::ptrdiff_t>(group.size() / 2));
      group.erase(group.begin(), group.begin() + static_cast<std::ptrdiff_t>(std::max<std::size_t>(1, half.size())));
      groups.push_back(half);
    }
  }
  return proved;
}

Prover::Model Prover::model_with(Term formula, const std::vector<Term>& numbers) {
  std::vector<Smt::Expr> wanted;
  for (const Term number : numbers) wanted.push_back(encoder_.number(number));
  const Smt::Expr encoded = encode(formula);
  const Smt::Scope query(smt_);
  smt_.require(encoded);
  Model model{smt_.check(effort_per_check)};
  for (std::size_t i = 0; i < wanted.size() && model.answer == Smt::Answer::satisfiable; ++i)
    model.values.push_back(smt_.value(wanted[i]));
  return model;
}

std::optional<std::vector<Value>> Prover::example(Index arity) {
  if (check_assumptions() != Smt::Answer::satisfiable) return std::nullopt;
  std::vector<Value> arguments;
  for (const Term parameter : terms_.parameters(arity)) arguments.push_back(encoder_.value_in_model(parameter));
  return arguments;
}

}  // namespace descent

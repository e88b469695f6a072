// Summaries are found by elimination. All candidates are assumed for the calls inside a body; those that
// then fail for the body's own result are dropped, until none fails. What is left holds by induction on
// the depth of an evaluation that returns, so it is sound for nested and mutual recursion, and whether
// or not the function terminates.
#include "descent/analyzer/abstraction/summaries.hpp"

#include "descent/analyzer/abstraction/summary_candidates.hpp"
#include "descent/analyzer/logic/redundancy.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

constexpr Index heaviest_body_to_unfold = 3000;
constexpr Index most_unfoldings_per_prover = 48;
constexpr Index deepest_summary_with_calls = 2;
constexpr std::size_t most_calls_in_one_step = 3;
constexpr std::size_t most_clauses_to_summarise = 60;

}  // namespace

bool Summaries::is_small(Index function) {
  std::uint64_t weight = 0;
  for (const Term term : symbolic_.body_terms(function)) weight += symbolic_.terms().weight(term);
  return weight <= heaviest_body_to_unfold;
}

bool Summaries::is_unfolded(Index function) { return !symbolic_.is_recursive(function) && is_small(function); }

std::vector<Index> Summaries::functions_used_by(const std::vector<Term>& roots) {
  const Terms& terms = symbolic_.terms();
  std::vector<Index> used;
  std::set<Index> seen;
  const auto visit = [&](Term term) {
    const Node& node = terms[term];
    if (node.op == Op::result && seen.insert(node.index).second) used.push_back(node.index);
    return terms.has_result(term) && (node.op != Op::returns || is_unfolded(terms[node.operands[0]].index));
  };
  terms.walk(roots, visit);
  for (std::size_t next = 0; next < used.size(); ++next) terms.walk(symbolic_.body_terms(used[next]), visit);
  return used;
}

std::vector<Index> Summaries::prepare(const std::vector<Term>& roots, Rung rung) {
  std::vector<Index> used = functions_used_by(roots);
  std::map<Index, std::vector<Index>> by_component;  // Callees come first.
  for (const Index function : used) {
    if (proved_.contains({function, rung}) || (is_unfolded(function) && !proposed_.contains(function))) continue;
    if (symbolic_.program().functions[function].clauses.size() > most_clauses_to_summarise) continue;
    by_component[symbolic_.components().of[function]].push_back(function);
  }
  for (const auto& [component, functions] : by_component) {
    if (!smt_.is_ration_spent()) prove_together(functions, rung);
  }
  return used;
}

void Summaries::prove_together(const std::vector<Index>& functions, Rung rung) {
  std::map<Index, std::vector<Term>> guesses;
  for (const Index function : functions) {
    std::vector<Term>& candidates = guesses[function];
    if (!is_unfolded(function)) candidates = summary_candidates(symbolic_, function, rung);
    if (!powers_of(rung).beyond_graphs) continue;
    if (improve_candidates && !is_unfolded(function)) candidates = improve_candidates(function, std::move(candidates));
    if (proposed_.contains(function))
      candidates.insert(candidates.end(), proposed_[function].begin(), proposed_[function].end());
  }
  proving_ = symbolic_.components().of[functions.front()];
  try {
    for (auto& [function, candidates] : guesses) proved_[{function, rung}] = std::move(candidates);
    for (std::size_t next = 0, stable = 0; stable < functions.size(); next = (next + 1) % functions.size()) {
      stable = refute_some(functions[next], rung) ? 0 : stable + 1;
    }

  } catch (...) {
    for (const Index function : functions) proved_.erase({function, rung});  // They are still only guesses.
    proving_ = no_index;
    throw;
  }
  proving_ = no_index;
  // What has been found in haste is not kept, so that a recursion with more to spend finds all.
  if (smt_.is_ration_spent()) {
    for (const Index function : functions) proved_.erase({function, rung});
    return;
  }
  // The top rung has so many that they would slow down every query.
  for (const Index function : functions) {
    if (!powers_of(rung).beyond_graphs || !improve_candidates) break;
    drop_implied(proved_.at({function, rung}), smt_, symbolic_.terms(),
                 [&](Term formula) { return proposed_.contains(function) && contains(proposed_[function], formula); });
  }
}

Term Summaries::body_formula(Index function) {
  Terms& terms = symbolic_.terms();
  const Term result = terms.parameter(symbolic_.program().functions[function].arity());
  Term some_way = Terms::never;
  for (const Return& way : symbolic_.returns(function)) {
    some_way = terms.either(some_way, terms.both(way.condition, terms.identical(result, way.value)));
  }
  return some_way;
}

// The value of each way to return is put in for the result, which lets the terms simplify.
bool Summaries::refute_some(Index function, Rung rung) {
  Terms& terms = symbolic_.terms();
  std::vector<Term>& candidates = proved_.at({function, rung});
  const std::size_t before = candidates.size();
  std::vector<Return> ways = symbolic_.returns(function);
  // A call on a choice of values brings in far more facts than calls on each of them.
  if (std::any_of(candidates.begin(), candidates.end(), [&](Term candidate) { return terms.has_result(candidate); })) {
    const Return whole = ways.front();
    ways = branches_of(whole.value, terms);
    for (Return& way : ways) way.condition = terms.both(whole.condition, way.condition);
  }
  for (const Return& way : ways) {
    if (candidates.empty()) break;
    std::vector<Term> arguments = terms.parameters(symbolic_.program().functions[function].arity());
    arguments.push_back(way.value);
    const std::vector<Term> claims = Substitution(terms, arguments)(candidates);
    Prover prover(smt_, terms, facts(rung));
    prover.assume(way.condition);
    const std::vector<bool> holds = prover.proves_each(claims);
    std::size_t position = 0;
    std::erase_if(candidates, [&](Term) { return !holds[position++]; });
  }
  return candidates.size() < before;
}

std::vector<Term> Summaries::of(Index function, Rung rung) const {
  const auto found = proved_.find({function, rung});
  std::vector<Term> formulas = found == proved_.end() ? std::vector<Term>() : found->second;
  std::erase_if(formulas, [&](Term formula) { return withheld_.contains({function, formula}); });
  return formulas;
}

void Summaries::adopt(const Summaries& other, TermCopier& copy) {
  for (const auto& [key, formulas] : other.proved_) {
    std::vector<Term>& own = proved_[key];
    for (const Term formula : copy(formulas)) {
      if (!contains(own, formula)) own.push_back(formula);
    }
  }
  equations.functions.insert(other.equations.functions.begin(), other.equations.functions.end());
  for (const Lemma& theirs : other.equations.lemmas) {
    Lemma lemma{theirs.arity, copy(theirs.returning), copy(theirs.claim), copy(theirs.measure), theirs.triggers};
    const auto is_same = [&](const Lemma& own) { return own.claim == lemma.claim && own.returning == lemma.returning; };
    if (std::none_of(equations.lemmas.begin(), equations.lemmas.end(), is_same))
      equations.lemmas.push_back(std::move(lemma));
  }
}

Term Summaries::instantiate(Term formula, Term result) {
  std::vector<Term> arguments = symbolic_.terms()[result].operands;
  arguments.push_back(result);
  return Substitution(symbolic_.terms(), std::move(arguments))(formula);
}

Term Summaries::definition(Term result) {
  Terms& terms = symbolic_.terms();
  const Index function = terms[result].index;
  const Term returns = terms.returns(result);
  const Term if_it_returns = terms.implies(returns, instantiate(body_formula(function), result));
  // The converse would make a call return that the body never makes, and so hand it the induction hypothesis.
  if (symbolic_.program().is_rewrite_system() || symbolic_.is_recursive(function) ||
      symbolic_.components().of[function] >= proving_ ||
      symbolic_.program().functions[function].role == Function::Role::unspecified)
    return if_it_returns;
  return terms.both(if_it_returns,
                    terms.implies(instantiate(symbolic_.returns(function).front().condition, result), returns));
}

Prover::Facts Summaries::facts(Rung rung) { return facts(rung, true, nullptr); }

Prover::Facts Summaries::facts_for_lemma(const Lemma& hypothesis) { return facts(Rung::norms, false, &hypothesis); }

Prover::Facts Summaries::facts(Rung rung, bool has_summaries, const Lemma* hypothesis) {
  if (!powers_of(rung).results) return nullptr;
  return [this, rung, has_summaries, unconditional = equations.facts(hypothesis), unfolded = std::set<Term>()](
             const Encoder::Mention& call, Index depth) mutable {
    Terms& terms = symbolic_.terms();
    const Index function = terms[call.result].index;
    Term known = powers_of(rung).beyond_graphs ? unconditional(call, depth) : Terms::always;
    if (call.value_is_used && has_summaries && symbolic_.components().of[function] <= proving_) {
      // A summary with calls leads to more summaries, perhaps without end.
      std::vector<Term> formulas = of(function, rung);
      std::erase_if(formulas,
                    [&](Term formula) { return depth > deepest_summary_with_calls && terms.has_result(formula); });
      known =
          terms.both(known, terms.implies(terms.returns(call.result), instantiate(terms.all(formulas), call.result)));
    }
    // At the top rung, one step of a recursive function is spelt out too.
    const bool one_step =
        powers_of(rung).beyond_graphs && depth == 0 && call.value_is_used && is_small(function) &&
        (terms.program().is_rewrite_system() || symbolic_.sites_of(function).size() <= most_calls_in_one_step);
    if ((is_unfolded(function) || one_step) && unfolded.size() < most_unfoldings_per_prover &&
        unfolded.insert(call.result).second) {
      known = terms.both(known, definition(call.result));
    }
    return known;
  };
}

std::string Summaries::describe(const Summary& summary) {
  Terms& terms = symbolic_.terms();
  const Term call =
      terms.result(summary.function, 0, terms.parameters(symbolic_.program().functions[summary.function].arity()));
  return to_text(instantiate(summary.formula, call), summary.function, terms);
}

}  // namespace descent

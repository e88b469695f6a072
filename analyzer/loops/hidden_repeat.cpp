#include "descent/analyzer/loops/hidden_repeat.hpp"

#include "descent/analyzer/loops/recurrence.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"

namespace descent {
namespace {

/// With each call that depends on no parameter replaced by what it does.
Term with_closed_calls_run(Term formula, Terms& terms) {
  Substitution substitute(terms, {});
  Evaluation evaluation(terms, {});
  terms.walk({formula}, [&](Term term) {
    const Op op = terms[term].op;
    if (op != Op::result && op != Op::returns) return terms.has_result(term);
    bool is_closed = true;
    terms.walk({term}, [&](Term part) { return is_closed = is_closed && terms[part].op != Op::parameter; });
    if (!is_closed) return true;
    const bool returns = evaluation.holds(op == Op::returns ? term : terms.returns(term));
    const Invocation printed{0, {returns && op == Op::result ? evaluation(term) : Value()}};
    if (op == Op::returns) substitute.replace(term, Terms::truth(returns));
    if (op == Op::result && returns && is_printable(printed))
      substitute.replace(term, term_of(printed.arguments[0], terms));
    return false;
  });
  return substitute(formula);
}

}  // namespace

std::optional<Term> condition_for_repeat(const Invocation& first, const Invocation& second,
                                         const std::vector<Index>& sites, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  std::vector<Term> arguments = terms.parameters(count_of(first.arguments));
  Term loose = Terms::always;
  Term bounds = Terms::always;
  for (Index p = 0; p < arguments.size(); ++p) {
    const Value& value = first.arguments[p];
    if (value == second.arguments[p]) {
      arguments[p] = term_of(value, terms);
      loose = terms.both(loose, terms.identical(terms.parameter(p), arguments[p]));
    } else if (value.is_integer()) {
      loose = terms.both(loose, terms.is_integer(arguments[p]));
      const Term start = terms.integer(value.number());
      const bool falls = second.arguments[p].number() < value.number();
      bounds = terms.both(bounds, falls ? terms.at_most(arguments[p], start) : terms.at_most(start, arguments[p]));
    }
  }
  const Step cycle = compose_sites(reasoner.symbolic(), sites);
  const auto recurs = [&](Term condition) {
    const Term comes_round = terms.both(cycle.condition, Substitution(terms, cycle.arguments)(condition));
    const Term claim = Substitution(terms, arguments)(terms.implies(condition, comes_round));
    return Prover(reasoner.smt(), terms).proves(with_closed_calls_run(claim, terms));
  };
  try {
    if (recurs(loose)) return loose;
    if (bounds != Terms::always && recurs(terms.both(loose, bounds))) return terms.both(loose, bounds);
  } catch (const Undetermined&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace descent

#include "descent/analyzer/techniques/shrinking_sets.hpp"

namespace descent {
namespace {

constexpr std::size_t most_witnesses = 8;

std::optional<Term> set_of(Index function, const Hint* chosen, SymbolicProgram& symbolic) {
  const bool is_chosen = chosen != nullptr && chosen->owner == function;
  for (const Hint& hint : is_chosen ? std::span(chosen, 1) : std::span(symbolic.program().hints)) {
    if (hint.kind == Hint::Kind::shrinks && hint.owner == function)
      return symbolic.terms().is_constructor(true_constructor, value_of_hint(symbolic, hint.parts.front()));
  }
  return std::nullopt;
}

/// The value that leaves the set is likely to be one that the step asks about or passes on.
std::vector<Term> witnesses_in(const Step& step, const Terms& terms) {
  std::vector<Term> roots{step.condition};
  roots.insert(roots.end(), step.arguments.begin(), step.arguments.end());
  std::vector<Term> found;
  terms.walk(roots, [&](Term term) {
    for (const Term operand : terms[term].operands) {
      const bool is_used = terms[term].op == Op::result || terms[term].op == Op::construct;
      if (is_used && !terms.has_result(operand) && !contains(found, operand) && found.size() < most_witnesses)
        found.push_back(operand);
    }
    return true;
  });
  return found;
}

}  // namespace

std::optional<Advance> ShrinkingSets::apply(const Goal& goal, Attempt& attempt) const {
  Reasoner& reasoner = attempt.reasoner;
  Terms& terms = reasoner.terms();
  const auto follows = [&](Term assumption, Term claim) {
    return reasoner.prover_for({assumption, claim}, attempt.rung)->proves(terms.implies(assumption, claim));
  };
  const auto parameters = [&](Index function) { return terms.parameters(terms.program().functions[function].arity()); };
  ByShrinking step{{}, goal.steps};
  for (const Step& call : goal.steps) {
    for (const Index function : {call.from, call.to}) {
      if (step.sets.contains(function)) continue;
      const std::optional<Term> set = set_of(function, chosen_, reasoner.symbolic());
      if (!set) return std::nullopt;
      Term is_inside = Terms::never;
      for (const Term whole : parameters(function))
        is_inside = terms.either(is_inside, terms.is_part(terms.parameter(count_of(parameters(function))), whole));
      if (!follows(step.sets[function] = *set, is_inside)) return std::nullopt;
    }
  }
  const auto has = [&](Index function, std::vector<Term> arguments, Term member) {
    arguments.push_back(member);
    return Substitution(terms, std::move(arguments))(step.sets.at(function));
  };
  Goal rest;
  for (const Step& call : goal.steps) {
    const Term any = terms.parameter(count_of(parameters(call.from)));
    if (!follows(terms.both(call.condition, has(call.to, call.arguments, any)), step.sets.at(call.from)))
      return std::nullopt;
    const std::vector<Term> witnesses = witnesses_in(call, terms);
    const auto leaving = std::find_if(witnesses.begin(), witnesses.end(), [&](Term value) {
      return follows(call.condition, terms.both(has(call.from, parameters(call.from), value),
                                                terms.negation(has(call.to, call.arguments, value))));
    });
    leaving == witnesses.end() ? rest.steps.push_back(call) : step.falling.push_back({call, *leaving});
  }
  if (step.falling.empty()) return std::nullopt;
  return Advance{std::move(step), "a set that shrinks", {std::move(rest)}};
}

}  // namespace descent

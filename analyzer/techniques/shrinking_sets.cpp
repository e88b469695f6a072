#include "descent/analyzer/techniques/shrinking_sets.hpp"

#include "descent/analyzer/symbolic/hints.hpp"

namespace descent {
namespace {

constexpr std::size_t most_witnesses = 8;

std::optional<Term> set_of(Index function, const Hint* chosen, SymbolicProgram& symbolic) {
  for (const Index h : symbolic.calls().hints_of(function)) {
    const Hint& hint = chosen != nullptr && chosen->owner == function ? *chosen : symbolic.program().hints[h];
    if (hint.kind == Hint::Kind::shrinks)
      return symbolic.terms().is_constructor(true_constructor, value_of_hint(symbolic, hint.parts.front()));
  }
  return std::nullopt;
}

/// The value that leaves the set is likely to be one that the step asks about or passes on.
std::vector<Term> witnesses_in(const Step& step, Terms& terms) {
  std::vector<Term> roots{step.condition};
  roots.insert(roots.end(), step.arguments.begin(), step.arguments.end());
  std::vector<Term> found;
  // A call that has been split by whether a value is a part can take out only that one.
  terms.walk({step.condition}, [&](Term term) {
    if (terms[term].op == Op::is_part && !contains(found, terms[term].operands[0]))
      found.push_back(terms[term].operands[0]);
    return true;
  });
  if (!found.empty()) return found;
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

Term is_among_parts(Index function, const FiniteSet& set, Terms& terms) {
  const Index arity = terms.program().functions[function].arity();
  std::vector<Term> ways = terms.parameters(arity);
  ways.insert(ways.end(), set.constants.begin(), set.constants.end());
  for (Term& whole : ways) whole = terms.is_part(terms.parameter(arity), whole);
  return terms.any(ways);
}

std::optional<Advance> ShrinkingSets::apply(const Goal& goal, Attempt& attempt) const {
  Reasoner& reasoner = attempt.reasoner;
  Terms& terms = reasoner.terms();
  const auto follows = [&](Term assumption, Term claim) {
    return reasoner.follows(assumption, claim, knowledge_of(attempt.rung));
  };
  const auto parameters = [&](Index function) { return terms.parameters(terms.program().functions[function].arity()); };
  ByShrinking step{goal.set, goal.steps};
  std::map<Index, Term>& sets = step.sets.members;
  for (const Step& call : goal.steps) {
    for (const Index function : {call.from, call.to}) {
      if (sets.contains(function)) continue;
      const std::optional<Term> set = set_of(function, chosen_, reasoner.symbolic());
      if (!set) return std::nullopt;
      if (!follows(sets[function] = *set, is_among_parts(function, step.sets, terms))) return std::nullopt;
    }
  }
  const auto has = [&](Index function, std::vector<Term> arguments, Term member) {
    arguments.push_back(member);
    return Substitution(terms, std::move(arguments))(sets.at(function));
  };
  Goal rest;
  for (const Step& call : goal.steps) {
    const Term any = terms.parameter(count_of(parameters(call.from)));
    if (!follows(terms.both(call.condition, has(call.to, call.arguments, any)), sets.at(call.from)))
      return std::nullopt;
    const bool may_fall = goal.set.members.empty() || contains(call.halves, true);
    const std::vector<Term> witnesses = may_fall ? witnesses_in(call, terms) : std::vector<Term>();
    const auto leaving = std::find_if(witnesses.begin(), witnesses.end(), [&](Term value) {
      return follows(call.condition, terms.both(has(call.from, parameters(call.from), value),
                                                terms.negation(has(call.to, call.arguments, value))));
    });
    leaving == witnesses.end() ? rest.steps.push_back(call) : step.falling.push_back({call, *leaving});
  }
  if (step.falling.empty()) return std::nullopt;
  return Advance{std::move(step), "a set that shrinks", cycles_of(rest, count_of(terms.program().functions))};
}

}  // namespace descent

#include "descent/analyzer/techniques/shrinking_sets.hpp"

#include "descent/analyzer/measures/hints.hpp"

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
  std::vector<Term> wholes = terms.parameters(arity);
  if (set.wholes.contains(function))
    wholes.insert(wholes.end(), set.wholes.at(function).begin(), set.wholes.at(function).end());
  Term all = Terms::always;
  for (Index i = 0; i < set.width; ++i)
    all = terms.both(all, is_part_of_any(terms.parameter(arity + i), wholes, terms));
  return all;
}

Term is_part_of_any(Term part, std::vector<Term> wholes, Terms& terms) {
  for (Term& whole : wholes) whole = terms.is_part(part, whole);
  return terms.any(wholes);
}

Term never_grows(const FiniteSet& set, const Step& call, Terms& terms) {
  const Index arity = terms.program().functions[call.from].arity();
  std::vector<Term> after = call.arguments;
  for (Index i = 0; i < set.width; ++i) after.push_back(terms.parameter(arity + i));
  return terms.implies(Substitution(terms, after)(set.members.at(call.to)), set.members.at(call.from));
}

Term takes_out(const FiniteSet& set, const Step& call, const std::vector<Term>& member, Terms& terms) {
  const auto has = [&](Index function, std::vector<Term> arguments) {
    arguments.insert(arguments.end(), member.begin(), member.end());
    return Substitution(terms, std::move(arguments))(set.members.at(function));
  };
  const Term before = has(call.from, terms.parameters(terms.program().functions[call.from].arity()));
  return terms.both(before, terms.negation(has(call.to, call.arguments)));
}

std::optional<Advance> ShrinkingSets::apply(const Goal& goal, Attempt& attempt) const {
  Reasoner& reasoner = attempt.reasoner;
  Terms& terms = reasoner.terms();
  ByShrinking step{goal.set, goal.steps};
  for (const Step& call : goal.steps) {
    for (const Index function : {call.from, call.to}) {
      if (step.sets.members.contains(function)) continue;
      const std::optional<Term> set = set_of(function, chosen_, reasoner.symbolic());
      if (!set) return std::nullopt;
      step.sets.members[function] = *set;
      if (!reasoner.follows(*set, is_among_parts(function, step.sets, terms), knowledge_of(attempt.rung)))
        return std::nullopt;
    }
  }
  Goal rest;
  for (const Step& call : goal.steps) {
    std::vector<std::vector<Term>> members = goal.leaving;
    for (const Term witness : members.empty() ? witnesses_in(call, terms) : std::vector<Term>())
      members.push_back({witness});
    // The half of a call in which its item is no part takes nothing out.
    if (!goal.set.members.empty() && !contains(call.halves, true) && (goal.leaving.empty() || !call.halves.empty()))
      members.clear();
    const auto leaving = std::ranges::find_if(members, [&](const std::vector<Term>& member) {
      return attempt.shows(call.from, call.condition, takes_out(step.sets, call, member, terms));
    });
    leaving == members.end() ? rest.steps.push_back(call) : step.falling.push_back({call, *leaving});
  }
  const auto keeps = [&](const Step& call) {
    return attempt.shows(call.from, call.condition, never_grows(step.sets, call, terms));
  };
  if (step.falling.empty() || !std::ranges::all_of(goal.steps, keeps)) return std::nullopt;
  return Advance{std::move(step), "a set that shrinks", cycles_of(rest, count_of(terms.program().functions))};
}

}  // namespace descent

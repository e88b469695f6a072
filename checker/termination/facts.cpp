#include "descent/checker/termination/facts.hpp"

#include "descent/checker/termination/calls.hpp"

namespace descent::checker {
namespace {

// Sound because: the recursion is well founded whatever its calls return, since that is proved with no facts about them
// and with measures that have no calls. So it defines a total function, in which an error gives 0 and the caller goes
// on. That function agrees with every call that returns, and it is what `result` means for all the others.
void check_equations(const Item& entry, Theory& theory) {
  const Index function = theory.outline.functions[entry["function"]];
  require(!theory.program.is_rewrite_system(), "equations are for programs");
  check_calls(theory.outline.recursive_sites[theory.outline.component_of[function]], entry, theory);
  theory.total_functions.insert(function);
}

// Sound because: of induction on the measure, which is a natural number.
void check_lemma(const Item& entry, Theory& theory) {
  Formulas& formulas = theory.formulas;
  Lemma lemma;
  for (const Item& variable : entry["variables"].items())
    lemma.triggers.emplace_back(theory.outline.functions[variable.at(0)], variable.at(1).index(no_index));
  const Index arity = count_of(lemma.triggers);
  lemma.statement = theory.terms.formula(entry["claim"], arity);
  for (const Item& term : entry.list("returning")) {
    const Shape& call = formulas[theory.terms.value(term, arity)];
    if (call.form != Form::result) throw Refusal("expected a call");
    lemma.statement = formulas.implies(formulas.make({Form::returns, call.operands, call.index}), lemma.statement);
  }
  lemma.measure = formulas.make({Form::size, {theory.terms.value(entry["measure"], arity)}});
  theory.lemmas.push_back(lemma);
  require(theory.is_valid(lemma.statement), "it does not follow by induction");
  theory.lemmas.back().measure.reset();
}

/// A call on a choice of values brings in far more facts than calls on each of them.
bool holds_by_branches(Index function, Expr condition, Expr value, Index depth, Theory& theory) {
  constexpr Index deepest = 5;
  Formulas& formulas = theory.formulas;
  if (const Shape& choice = formulas[value]; choice.form == Form::choice && depth < deepest && !theory.lemmas.empty()) {
    return holds_by_branches(function, formulas.both(condition, choice.operands[0]), choice.operands[1], depth + 1,
                             theory) &&
           holds_by_branches(function, formulas.both(condition, formulas.negation(choice.operands[0])),
                             choice.operands[2], depth + 1, theory);
  }
  std::vector<Expr> arguments = formulas.arguments(theory.program.functions[function].arity());
  arguments.push_back(value);
  Expr claims = formulas.truth(true);
  for (const Expr claim : formulas.substitute(theory.summaries.at(function), arguments))
    claims = formulas.both(claims, claim);
  return theory.is_valid(formulas.implies(condition, claims));
}

// Sound because: of induction on the call graph's components, and within one on the depth of an evaluation that
// returns. A summary is assumed only of calls that return. A body can know that only of the calls that it makes: no
// term of the certificate says that a call returns, and no lemma concludes it. Nothing here needs the function to
// terminate.
void check_summary(Index function, Theory& theory) {
  theory.component_in_hand = theory.outline.component_of[function];
  for (const Body::Way& way : theory.body(function).ways) {
    require(holds_by_branches(function, way.condition, way.value, 0, theory), "it does not follow from the body");
  }
  theory.component_in_hand = no_index;
}

}  // namespace

void check_facts(const Item& certificate, Theory& theory) {
  for (const Item& entry : certificate.list("equations"))
    within("the equation of " + entry["function"].text(), [&] { check_equations(entry, theory); });
  theory.knows_calls = true;
  for (const Item& entry : certificate.list("lemmas"))
    within("lemma " + std::to_string(theory.lemmas.size() + 1), [&] { check_lemma(entry, theory); });
  for (const Item& entry : certificate.list("summaries")) {
    const Index function = theory.outline.functions[entry["function"]];
    for (const Item& claim : entry["claims"].items())
      theory.summaries[function].push_back(theory.terms.formula(claim, theory.program.functions[function].arity() + 1));
  }
  for (const auto& entry : theory.summaries)
    within("the summary of " + theory.program.functions[entry.first].name, [&] { check_summary(entry.first, theory); });
}

}  // namespace descent::checker

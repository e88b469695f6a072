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
  require(theory.is_valid(lemma.statement, entry.find("instances")), "it does not follow by induction");
  theory.lemmas.back().measure.reset();
}

/// For a search, a call on a choice of values brings in far more facts than calls on each of them.
bool holds_by_branches(Expr claims, Index arity, const Body::Way& way, Index depth, const Item& entry, Theory& theory) {
  constexpr Index deepest = 5;
  Formulas& formulas = theory.formulas;
  if (const Shape& choice = formulas[way.value];
      choice.form == Form::choice && depth < deepest && !theory.lemmas.empty() && !entry.find("instances")) {
    return holds_by_branches(claims, arity, {formulas.both(way.condition, choice.operands[0]), choice.operands[1]},
                             depth + 1, entry, theory) &&
           holds_by_branches(claims, arity,
                             {formulas.both(way.condition, formulas.negation(choice.operands[0])), choice.operands[2]},
                             depth + 1, entry, theory);
  }
  std::vector<Expr> arguments = formulas.arguments(arity + 2);
  arguments[arity] = way.value;
  return theory.is_valid(formulas.implies(way.condition, formulas.substitute(claims, arguments)),
                         entry.find("instances"));
}

// Sound because: of induction on the depth of an evaluation that returns, within one component. A summary is assumed
// only of calls that return. A body can know that only of the calls that it makes: no term of the certificate says that
// a call returns, and no lemma or earlier summary concludes it. Nothing here needs the function to terminate.
void check_summaries(const std::vector<Item>& group, Theory& theory) {
  std::vector<Expr> claims;
  for (const Item& entry : group) {
    const Index function = theory.outline.functions[entry["function"]];
    if (claims.empty()) theory.component_in_hand = theory.outline.component_of[function];
    require(theory.outline.component_of[function] == theory.component_in_hand,
            "the summaries are for several recursions");
    Expr& all = claims.emplace_back(theory.formulas.truth(true));
    for (const Item& claim : entry["claims"].items()) {
      theory.summaries_of.emplace(function, theory.summaries.size());
      theory.summaries.push_back(
          {function, theory.terms.formula(claim, theory.program.functions[function].arity() + 2)});
      all = theory.formulas.both(all, theory.summaries.back().claim);
    }
  }
  for (std::size_t e = 0; e < group.size(); ++e) {
    const Index function = theory.outline.functions[group[e]["function"]];
    within("the summary of " + theory.program.functions[function].name, [&] {
      for (const Body::Way& way : theory.body(function).ways)
        require(holds_by_branches(claims[e], theory.program.functions[function].arity(), way, 0, group[e], theory),
                "it does not follow from the body");
    });
  }
  theory.component_in_hand = no_index;
}

}  // namespace

void check_facts(const Item& certificate, Theory& theory) {
  for (const Item& entry : certificate.list("equations"))
    within("the equation of " + entry["function"].text(), [&] { check_equations(entry, theory); });
  theory.knows_calls = true;
  const auto check_next_lemma = [&](const Item& entry) {
    within("lemma " + std::to_string(theory.lemmas.size() + 1), [&] { check_lemma(entry, theory); });
  };
  for (const Item& entry : certificate.list("facts"))
    entry.find("summaries") ? check_summaries(entry.list("summaries"), theory) : check_next_lemma(entry);

  // Version 1 has all lemmas first, and then the summaries in any order.
  for (const Item& entry : certificate.list("lemmas")) check_next_lemma(entry);
  std::map<Index, std::vector<Item>> by_component;
  for (const Item& entry : certificate.list("summaries"))
    by_component[theory.outline.component_of[theory.outline.functions[entry["function"]]]].push_back(entry);
  for (const auto& group : by_component) check_summaries(group.second, theory);
}

}  // namespace descent::checker

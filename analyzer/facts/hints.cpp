#include "descent/analyzer/facts/hints.hpp"

namespace descent {
namespace {

// A lemma says that its claim is true whenever it can be evaluated. The fewer calls must return for that, the more use
// the lemma is, so the stronger forms are tried first.
bool prove_lemma(const Hint& hint, Reasoner& reasoner, Definitions& definitions) {
  SymbolicProgram& symbolic = reasoner.symbolic();
  Terms& terms = reasoner.terms();
  const Index function = hint.parts.front();
  const Return& body = symbolic.returns(function).front();
  const Term bare = terms.implies(assuming_returns(symbolic.contract(function), terms),
                                  terms.is_constructor(true_constructor, value_of_hint(symbolic, function)));
  const Term guarded = terms.implies(assuming_returns(body.condition, terms), bare);
  // Only calls that are made on every way through the claim can be taken to return.
  std::vector<Term> all;
  for (const Term condition : terms.conjuncts(body.condition)) {
    if (terms[condition].op == Op::returns) all.push_back(assuming_returns(terms[condition].operands[0], terms));
  }
  std::vector<Term> inner = all;
  std::erase_if(inner, [&](Term call) {
    bool is_used = false;
    for (const Term outer : all)
      terms.walk(terms[outer].operands, [&](Term part) { return !(is_used = is_used || part == call); });
    return !is_used;
  });
  const std::optional<Term> measure =
      hint.parts.size() > 1 ? std::optional(value_of_hint(symbolic, hint.parts[1])) : std::nullopt;
  std::set<std::pair<std::vector<Term>, Term>> tried;
  for (const auto& form :
       {std::pair(std::vector<Term>(), bare), {inner, bare}, {{}, guarded}, {inner, guarded}, {all, guarded}}) {
    if (tried.insert(form).second &&
        definitions.prove({symbolic.program().functions[function].arity(), form.first, form.second}, measure))
      return true;
  }
  return false;
}

/// A set is finite if the predicates that define it hold only of parts of their other arguments.
void prove_finite(Index function, Reasoner& reasoner, Definitions& definitions, std::set<Index>& tried) {
  SymbolicProgram& symbolic = reasoner.symbolic();
  Terms& terms = reasoner.terms();
  if (!tried.insert(function).second) return;
  for (const Index site : symbolic.sites_of(function))
    prove_finite(terms.program().sites[site].callee, reasoner, definitions, tried);
  const std::vector<Term> parameters = terms.parameters(terms.program().functions[function].arity());
  for (const Term member : symbolic.is_recursive(function) ? parameters : std::vector<Term>()) {
    Term is_inside = Terms::never;
    for (const Term whole : parameters)
      is_inside = terms.either(is_inside, whole == member ? Terms::never : terms.is_part(member, whole));
    if (definitions.prove(
            {count_of(parameters),
             {},
             terms.implies(terms.is_constructor(true_constructor, terms.result(function, 0, parameters)), is_inside)}))
      return;
  }
}

/// A contract with a kind is kept only if helpers return that kind.
void propose_kind(Index test, Reasoner& reasoner, Definitions& definitions) {
  Terms& terms = reasoner.terms();
  const Shapes& shapes = reasoner.symbolic().shapes();
  const auto has_kind = [&](Index position) {
    return terms.is_constructor(true_constructor, terms.result(test, 0, {terms.parameter(position)}));
  };
  definitions.admit(has_kind(0));
  for (Index f = 0; f < terms.program().functions.size(); ++f) {
    const Function& function = terms.program().functions[f];
    if (!function.is_written() || shapes.result(f) != shapes.parameter(test, 0) || !reasoner.symbolic().is_recursive(f))
      continue;
    Term given = Terms::always;
    for (Index p = 0; p < function.arity(); ++p) {
      if (shapes.parameter(f, p) == shapes.result(f)) given = terms.both(given, has_kind(p));
    }
    for (const Term premise : {Terms::always, given})
      reasoner.summaries().propose({f, terms.implies(premise, has_kind(function.arity()))});
  }
}

}  // namespace

std::vector<Term> claims_of(const Hint& ensures, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  const Term holds = terms.is_constructor(true_constructor, value_of_hint(symbolic, ensures.parts.front()));
  return {holds,
          terms.implies(assuming_returns(symbolic.returns(ensures.parts.front()).front().condition, terms), holds)};
}

std::vector<bool> take_up_hints(Reasoner& reasoner, Definitions& definitions) {
  const Program& program = reasoner.program();
  for (Index f = 0; f < program.functions.size(); ++f) {
    if (program.functions[f].role == Function::Role::kind_test) propose_kind(f, reasoner, definitions);
    if (program.functions[f].role == Function::Role::hint) definitions.admit(value_of_hint(reasoner.symbolic(), f));
  }
  std::vector<bool> proved;
  std::set<Index> finite;
  for (const Hint& hint : program.hints) {
    proved.push_back(hint.kind == Hint::Kind::lemma && prove_lemma(hint, reasoner, definitions));
    if (hint.kind == Hint::Kind::shrinks) prove_finite(hint.parts.front(), reasoner, definitions, finite);
    if (hint.kind != Hint::Kind::ensures) continue;
    for (const Term claim : claims_of(hint, reasoner.symbolic())) reasoner.summaries().propose({hint.owner, claim});
  }
  return proved;
}

}  // namespace descent

#include "descent/analyzer/symbolic/hints.hpp"

namespace descent {

std::vector<Term> claims_of(const Hint& ensures, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  const Term holds = terms.is_constructor(true_constructor, value_of_hint(symbolic, ensures.parts.front()));
  return {holds,
          terms.implies(assuming_returns(symbolic.returns(ensures.parts.front()).front().condition, terms), holds)};
}

Term value_of_hint(SymbolicProgram& symbolic, Index part) {
  return assuming_returns(symbolic.returns(part).front().value, symbolic.terms());
}

std::vector<Term> measures_in(const Hint& hint, SymbolicProgram& symbolic, Tuples reading) {
  std::vector<Term> pending;
  for (const Index part : hint.parts) pending.insert(pending.begin(), value_of_hint(symbolic, part));
  std::vector<Term> measures;
  while (!pending.empty()) {
    const Term next = pending.back();
    pending.pop_back();
    const Node& node = symbolic.terms()[next];
    if (reading == Tuples::from_the_left && node.op == Op::construct &&
        symbolic.program().constructors[node.index].kind == Constructor::Kind::tuple) {
      pending.insert(pending.end(), node.operands.rbegin(), node.operands.rend());
    } else {
      measures.push_back(next);
    }
  }
  return measures;
}

std::vector<Term> hinted_measures(SymbolicProgram& symbolic, Index function, Tuples reading) {
  std::vector<Term> measures;
  for (const Index h : symbolic.calls().hints_of(function)) {
    const Hint& hint = symbolic.program().hints[h];
    if (hint.kind != Hint::Kind::decreases) continue;
    for (const Term measure : measures_in(hint, symbolic, reading)) measures.push_back(measure);
  }
  return measures;
}

std::vector<Term> all_hinted_measures(SymbolicProgram& symbolic, Index function) {
  std::vector<Term> measures = hinted_measures(symbolic, function);
  for (const Term whole : hinted_measures(symbolic, function, Tuples::by_size)) {
    if (!contains(measures, whole)) measures.push_back(whole);
  }
  return measures;
}

}  // namespace descent

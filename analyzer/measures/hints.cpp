#include "descent/analyzer/measures/hints.hpp"

#include "descent/analyzer/measures/folds.hpp"

namespace descent {
namespace {

bool is_named_measure(Term term, const Terms& terms) {
  return terms[term].op == Op::result && terms.program().functions[terms[term].index].is_named_measure();
}

bool rests_on_named_measure(const std::vector<Term>& roots, SymbolicProgram& symbolic) {
  const CallGraph& calls = symbolic.calls();
  std::set<Index> components;
  symbolic.terms().walk(roots, [&](Term term) {
    if (const Node& node = symbolic.terms()[term]; node.op == Op::result)
      components.insert(calls.component_of(node.index));
    return true;
  });
  return std::ranges::any_of(components, [&](Index component) {
    return std::ranges::any_of(calls.cone_of(component, [](Index) { return false; }), [&](Index reached) {
      return calls.program().functions[calls.functions_of(reached).front()].is_named_measure();
    });
  });
}

/// The reader makes a call of `t.Node.2`. As descent prints it, it is a field, which reads as 0 where it is not there.
Term with_fields(Term whole, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  Substitution select(terms, {});
  bool has_any = false;
  terms.walk({whole}, [&](Term term) {
    const Function* const callee =
        terms[term].op == Op::result ? &terms.program().functions[terms[term].index] : nullptr;
    if (callee == nullptr || !callee->is_in_prelude() || !callee->name.starts_with('.')) return true;
    const Index selection = terms[term].index;
    const Term inner = with_fields(terms[term].operands[0], symbolic);
    select.replace(term, Substitution(terms, {inner})(symbolic.returns(selection).front().value));
    has_any = true;
    return false;
  });
  return has_any ? select(whole) : whole;
}

/// Null unless it is a parameter, the result, or a field of one.
Type type_of_place(Term place, const FunctionType& owner, const Terms& terms) {
  const Node& node = terms[place];
  if (node.op == Op::parameter)
    return node.index < owner.parameters.size() ? owner.parameters[node.index] : owner.result;
  const Type whole = node.op == Op::field ? type_of_place(node.operands[0], owner, terms) : nullptr;
  const TypeNode::Variant* const variant = whole == nullptr ? nullptr : whole->find(node.index);
  return variant == nullptr ? nullptr : variant->fields[node.detail];
}

}  // namespace

Term with_folds(Term whole, Index owner, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  whole = with_fields(whole, symbolic);
  Substitution resolve(terms, {});
  bool has_any = false;
  terms.walk({whole}, [&](Term term) {
    if (!is_named_measure(term, terms) || terms[term].operands.size() != 1) return true;
    const Term measured = terms[term].operands[0];
    const Type type = type_of_place(measured, symbolic.type_of(owner), terms);
    const std::string& name = terms.program().functions[terms[term].index].spelling.value().callee;
    if (const std::optional<Fold> fold = type == nullptr ? std::nullopt : fold_named(name, type, terms.program())) {
      resolve.replace(term, terms.fold(*fold, {measured}));
      has_any = true;
    }
    return false;
  });
  return has_any ? resolve(whole) : whole;
}

std::vector<Term> claims_of(const Hint& ensures, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  const Term holds = terms.is_constructor(
      true_constructor, with_folds(value_of_hint(symbolic, ensures.parts.front()), ensures.owner, symbolic));
  return {holds,
          terms.implies(assuming_returns(symbolic.returns(ensures.parts.front()).front().condition, terms), holds)};
}

Term value_of_hint(SymbolicProgram& symbolic, Index part) {
  return assuming_returns(symbolic.returns(part).front().value, symbolic.terms());
}

std::vector<Term> measures_in(const Hint& hint, SymbolicProgram& symbolic, Tuples reading) {
  std::vector<Term> pending;
  for (const Index part : hint.parts)
    pending.insert(pending.begin(), with_folds(value_of_hint(symbolic, part), hint.owner, symbolic));
  if (rests_on_named_measure(pending, symbolic)) return {};
  std::vector<Term> measures;
  while (!pending.empty()) {
    const Term next = pending.back();
    pending.pop_back();
    const Node& node = symbolic.terms()[next];
    if (reading != Tuples::by_size && node.op == Op::construct &&
        symbolic.program().constructors[node.index].kind == Constructor::Kind::tuple) {
      pending.insert(pending.end(), node.operands.rbegin(), node.operands.rend());
    } else {
      measures.push_back(reading == Tuples::as_naturals ? symbolic.terms().size(next) : next);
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

#include "descent/analyzer/facts/definitions.hpp"
#include "descent/analyzer/proof/copying.hpp"

namespace descent {
namespace {

constexpr std::uint64_t most_work_per_test = 1'000'000;

/// For each variable, its place in the innermost call that has it. A query has fewer calls that make data than calls
/// that measure it.
std::vector<Edge> triggers_in(Term claim, const Terms& terms) {
  std::map<Index, Edge> places;
  for (std::vector<Term> level{claim}; !level.empty();) {
    std::vector<Term> inner;
    terms.walk(level, [&](Term term) {
      const Node& node = terms[term];
      for (Index i = 0; node.op == Op::result && i < node.operands.size(); ++i) {
        inner.push_back(node.operands[i]);
        if (terms[node.operands[i]].op == Op::parameter) places[terms[node.operands[i]].index] = {node.index, i};
      }
      return node.op != Op::result;
    });
    level = std::move(inner);
  }
  std::vector<Edge> triggers;
  for (const auto& entry : places) triggers.push_back(entry.second);
  return triggers;
}

}  // namespace

void Definitions::admit(Term term) {
  const Terms& terms = reasoner_.terms();
  std::set<Index> components;
  terms.walk({term}, [&](Term part) {
    if (terms[part].op == Op::result) components.insert(reasoner_.symbolic().components().of[terms[part].index]);
    return terms.has_result(part);
  });
  for (const Index component : components) admit_component(component);
}

void Definitions::adopt(const Definitions& other, TermCopier& copy) {
  reasoner_.summaries().adopt(other.reasoner_.summaries(), copy);
  tried_.insert(other.tried_.begin(), other.tried_.end());
  for (const auto& [component, proof] : other.proofs) {
    if (const auto [entry, is_new] = proofs.try_emplace(component, proof); is_new) copy_terms(entry->second, copy);
  }
}

/// These rungs know nothing of results, so their proof holds for any.
bool Definitions::is_well_founded(Index component) {
  for (const Rung rung : {Rung::structural, Rung::mcs}) {
    Abstraction abstraction = reasoner_.abstract(reasoner_.recursive_steps(component), rung);
    if (solve_at(rung, abstraction.problem, {}, reasoner_.budget(), most_work_per_test).verdict != Verdict::terminates)
      continue;
    proofs.emplace(component, Proof{ByGraphs{std::move(abstraction)}});
    return true;
  }
  return false;
}

void Definitions::admit_component(Index component) {
  SymbolicProgram& symbolic = reasoner_.symbolic();
  const std::span<const Index> functions = symbolic.functions_of(component);
  const bool is_recursive = symbolic.is_recursive(functions.front());
  if (symbolic.program().is_rewrite_system() || !tried_.insert(component).second ||
      (is_recursive && !is_well_founded(component)))
    return;
  equations_.functions.insert(functions.begin(), functions.end());
  for (const Index function : functions) {
    for (const Index site : symbolic.sites_of(function))
      admit_component(symbolic.components().of[symbolic.program().sites[site].callee]);
  }
  for (const Index function : functions) {
    if (is_recursive) prove_kind_of_result(function);
  }
}

/// An equation is of little use without these.
void Definitions::prove_kind_of_result(Index function) {
  Terms& terms = reasoner_.terms();
  const Shapes& shapes = reasoner_.symbolic().shapes();
  const Index arity = terms.program().functions[function].arity();
  const Term call = terms.result(function, 0, terms.parameters(arity));
  if (shapes.constructors(shapes.result(function)).contains(true_constructor)) {
    prove({arity,
           {},
           terms.either(terms.is_constructor(true_constructor, call), terms.is_constructor(false_constructor, call))});
  } else if (shapes.is_number(shapes.result(function)) &&
             !prove({arity, {}, terms.both(terms.is_integer(call), terms.at_most(terms.integer(0), call))})) {
    prove({arity, {}, terms.is_integer(call)});
  }
}

bool Definitions::prove(Lemma lemma, std::optional<Term> measure) {
  if (!by_induction(lemma, measure, Terms::always)) return false;
  if (lemma.triggers.size() == lemma.arity) equations_.lemmas.push_back(std::move(lemma));
  return true;
}

bool Definitions::by_induction(Lemma& lemma, std::optional<Term> measure, Term assumption) {
  Terms& terms = reasoner_.terms();
  lemma.triggers = triggers_in(lemma.claim, terms);
  std::vector<Term> measures;
  if (measure) measures.push_back(terms.size(*measure));
  Term sum = terms.integer(0);
  for (const Term variable : terms.parameters(lemma.arity))
    sum = terms.add(sum, measures.emplace_back(terms.size(variable)));
  if (lemma.arity != 1) measures.push_back(terms.size(sum));
  for (const Term falling : measures) {
    lemma.measure = falling;
    if (Prover(reasoner_.smt(), terms, reasoner_.summaries().facts_for_lemma(lemma))
            .proves(terms.implies(assumption, equations_.statement(lemma))))
      return true;
  }
  return false;
}

}  // namespace descent

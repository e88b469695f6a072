#include "descent/analyzer/facts/invariants.hpp"

#include "descent/analyzer/facts/invariant_candidates.hpp"
#include "descent/analyzer/logic/redundancy.hpp"
#include "descent/analyzer/symbolic/linear.hpp"

namespace descent {
namespace {

constexpr std::size_t most_statements_to_simplify = 60;
constexpr std::size_t most_functions = 40;

/// Of bounds on one sum, only the tightest.
void drop_loose_bounds(std::vector<Term>& statements, Terms& terms) {
  std::map<std::map<Term, Integer>, std::pair<Integer, Term>> tightest;
  std::set<Term> loose;
  for (const Term statement : statements) {
    const bool is_negated = terms[statement].op == Op::negation;
    const Node& node = terms[is_negated ? terms[statement].operands[0] : statement];
    if (node.op != Op::at_most) continue;
    const std::optional<Linear> slack =
        Linear::of(terms.subtract(node.operands[is_negated ? 0 : 1], node.operands[is_negated ? 1 : 0]), terms);
    if (!slack) continue;
    const std::pair bound{slack->constant - (is_negated ? 1 : 0), statement};
    const auto [best, is_new] = tightest.try_emplace(slack->coefficients, bound);
    if (!is_new) loose.insert(bound.first < best->second.first ? std::exchange(best->second, bound).second : statement);
  }
  std::erase_if(statements, [&](Term statement) { return loose.contains(statement); });
}

/// Without what the other statements imply, later ones first. Reports show the rest, and measures are drawn from it.
void simplify(std::vector<Term>& statements, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  drop_loose_bounds(statements, terms);
  if (statements.size() <= most_statements_to_simplify)
    drop_implied(statements, reasoner.smt(), terms,
                 [&](Term statement) { return terms[statement].op == Op::is_integer; });
}

/// Keeps the callee's candidates that the step establishes. Returns whether that is news.
bool follow(const Step& step, std::map<Index, std::vector<Term>>& candidates, Invariants& reached, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  std::vector<Term>& statements = reached.contains(step.to) ? reached[step.to] : candidates[step.to];
  if (statements.empty() && reached.contains(step.to)) return false;
  std::vector<Term> claims = Substitution(terms, step.arguments)(statements);
  claims.push_back(Terms::never);
  std::vector<Term> roots = step.arguments;
  roots.push_back(step.condition);
  const std::unique_ptr<Prover> prover = reasoner.prover_for(roots, Rung::norms);
  prover->assume(step.condition);
  const std::vector<bool> holds = prover->proves_each(claims);
  if (holds.back()) return false;
  std::size_t position = 0;
  const bool has_shrunk = std::erase_if(statements, [&](Term) { return !holds[position++]; }) > 0;
  return reached.try_emplace(step.to, statements).second || has_shrunk;
}

}  // namespace

Step entry_to(Index function, Term condition, Terms& terms) {
  return {function, function, condition, terms.parameters(terms.program().functions[function].arity())};
}

Step step_under(const Invariants& invariants, Index site, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  Step step = symbolic.step(site);
  const auto known = invariants.find(step.from);
  const Term invariant = known == invariants.end() ? Terms::never : terms.all(known->second);
  step.condition = terms.both(step.condition, invariant);
  step.reached = terms.both(step.reached, invariant);
  return step;
}

// All candidates are assumed, and those that some call fails to keep are dropped, until none fails (Flanagan and
// Leino's Houdini).
Invariants infer_invariants(Reasoner& reasoner, Definitions& definitions, const Step& entry,
                            const std::optional<std::vector<Term>>& own) {
  SymbolicProgram& symbolic = reasoner.symbolic();
  const Index component = symbolic.components().of[entry.to];
  std::map<Index, std::vector<Term>> candidates;
  if (symbolic.functions_of(component).size() <= most_functions) candidates = invariant_candidates(symbolic, entry);
  if (own) candidates[entry.to] = *own;
  for (const auto& each : candidates) {
    for (const Term candidate : each.second) definitions.admit(candidate);
  }
  Invariants reached;
  std::set<Index> pending;
  if (follow(entry, candidates, reached, reasoner)) pending.insert(entry.to);
  while (!pending.empty()) {
    for (const Index site : symbolic.sites_of(pending.extract(pending.begin()).value())) {
      if (symbolic.components().of[symbolic.step(site).to] == component &&
          follow(step_under(reached, site, symbolic), candidates, reached, reasoner))
        pending.insert(symbolic.step(site).to);
    }
  }
  for (auto& each : reached) {
    if (!own || each.first != entry.to) simplify(each.second, reasoner);
  }
  return reached;
}

}  // namespace descent

#include "descent/analyzer/symbolic/symbolic_program.hpp"

#include "descent/analyzer/symbolic/executor.hpp"

namespace descent {

const Execution& SymbolicProgram::execution(Index function) {
  const auto known = executions_.find(function);
  if (known != executions_.end()) return known->second;
  return executions_.emplace(function, execute_symbolically(*this, function)).first->second;
}

const Step& SymbolicProgram::step(Index site) {
  const Index caller = program().sites[site].caller;
  return execution(caller).steps[site - calls_.sites_of(caller).front()];
}

std::vector<Step> SymbolicProgram::recursive_steps(Index component) {
  std::vector<Step> steps;
  for (const Index site : calls_.sites_in(component)) {
    if (calls_.component_of(program().sites[site].callee) == component) steps.push_back(step(site));
  }
  // With fewer in one function, whole conditions cost little more.
  constexpr std::size_t most_sites_in_full = 40;
  for (Step& step : steps) {
    if (calls_.sites_of(step.from).size() > most_sites_in_full) step.condition = gist_of(step.condition);
  }
  return steps;
}

std::vector<Term> SymbolicProgram::body_terms(Index function) {
  std::vector<Term> roots;
  for (const Return& way : returns(function)) roots.insert(roots.end(), {way.condition, way.value});
  return roots;
}

bool SymbolicProgram::is_small(Index function) {
  // As a tree, which is what a query has to look through.
  constexpr Index heaviest_body = 3000;
  std::uint64_t weight = 0;
  for (const Term term : body_terms(function)) weight += terms_.weight(term);
  return weight <= heaviest_body;
}

Term SymbolicProgram::through_wrappers(Term whole) {
  if (program().is_rewrite_system() || !terms_.has_result(whole)) return whole;
  if (const auto known = unwrapped_.find(whole); known != unwrapped_.end()) return known->second;
  // The body of an unspecified function is its own result, which then stays.
  unwrapped_[whole] = whole;
  if (const Node& call = terms_[whole]; call.op == Op::result && is_unfolded(call.index))
    return unwrapped_[whole] = through_wrappers(Substitution(terms_, call.operands)(returns(call.index).front().value));
  Substitution inline_tests(terms_, {});
  terms_.walk({whole}, [&](Term term) {
    const Node& node = terms_[term];
    if (node.op == Op::is_constructor && terms_[node.operands[0]].op == Op::result)
      inline_tests.replace(term,
                           through_wrappers(terms_.is_constructor(node.index, through_wrappers(node.operands[0]))));
    return node.op >= Op::negation && node.op <= Op::disjunction;
  });
  return unwrapped_[whole] = inline_tests(whole);
}

Step SymbolicProgram::compose(const Step& first, const Step& second) {
  Substitution substitute(terms_, first.arguments);
  Step both{first.from, second.to, terms_.both(first.condition, substitute(second.condition)),
            substitute(second.arguments), first.sites};
  both.sites.insert(both.sites.end(), second.sites.begin(), second.sites.end());
  return both;
}

std::vector<Return> branches_of(Term whole, Terms& terms) {
  constexpr std::size_t most_cases = 24;
  std::vector<Return> cases{{Terms::always, whole}};
  for (std::size_t i = 0; i < cases.size() && cases.size() < most_cases;) {
    const auto [condition, value] = cases[i];
    const Node& node = terms[value];
    if (node.op != Op::choice) {
      ++i;
      continue;
    }
    cases[i] = {terms.both(condition, node.operands[0]), node.operands[1]};
    cases.push_back({terms.both(condition, terms.negation(node.operands[0])), node.operands[2]});
  }
  return cases;
}

}  // namespace descent

#include "descent/analyzer/symbolic/symbolic_program.hpp"

#include "descent/analyzer/symbolic/executor.hpp"

namespace descent {

SymbolicProgram::SymbolicProgram(const Program& program, Budget& budget)
    : terms_(program, budget),
      components_(strong_components(count_of(program.functions), program.call_edges())),
      members_(components_.count, program.functions.size(), [&](Index f) { return components_.of[f]; }),
      sites_by_caller_(count_of(program.functions), program.sites.size(),
                       [&](Index s) { return program.sites[s].caller; }),
      sites_by_callee_(count_of(program.functions), program.sites.size(),
                       [&](Index s) { return program.sites[s].callee; }),
      recursive_(components_.count),
      deterministic_(components_.count, true),
      steps_(program.sites.size()),
      returns_(program.functions.size()),
      contracts_(program.functions.size()) {
  const std::vector<bool> overlapping = find_overlaps(program);
  for (Index component = 0; component < components_.count; ++component) {
    for (const Index f : members_[component]) {
      if (overlapping[f]) deterministic_[component] = false;
      for (const Index site : sites_by_caller_[f]) {
        const Index called = components_.of[program.sites[site].callee];
        if (called == component) recursive_[component] = true;
        if (!deterministic_[called]) deterministic_[component] = false;
      }
    }
  }
}

void SymbolicProgram::execute(Index function) {
  if (returns_[function].empty())
    returns_[function] = execute_symbolically(*this, function, steps_, contracts_[function]);
}

const Step& SymbolicProgram::step(Index site) {
  execute(program().sites[site].caller);
  return steps_[site];
}

const std::vector<Return>& SymbolicProgram::returns(Index function) {
  execute(function);
  return returns_[function];
}

Term SymbolicProgram::contract(Index function) {
  execute(function);
  return contracts_[function];
}

std::vector<Term> SymbolicProgram::body_terms(Index function) {
  std::vector<Term> roots;
  for (const Return& way : returns(function)) roots.insert(roots.end(), {way.condition, way.value});
  return roots;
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

#include "descent/analyzer/techniques/branches.hpp"

namespace descent {
namespace {

/// The test of the choice that two or more of the arguments are taken from.
std::optional<Term> common_test(const Step& call, SymbolicProgram& symbolic) {
  const Terms& terms = symbolic.terms();
  std::set<Term> tests;
  for (Term source : call.arguments) {
    while (terms[source].op == Op::field) source = terms[source].operands[0];
    const Node& node = terms[symbolic.through_wrappers(source)];
    if (node.op == Op::choice && !tests.insert(node.operands[0]).second) return node.operands[0];
  }
  return std::nullopt;
}

}  // namespace

std::optional<Advance> Branches::apply(const Goal& goal, Attempt& attempt) const {
  Terms& terms = attempt.reasoner.terms();
  BySplitting step;
  Goal halves;
  for (const Step& call : goal.steps) {
    const std::optional<Term> test = common_test(call, attempt.reasoner.symbolic());
    if (!test) {
      halves.steps.push_back(call);
      continue;
    }
    const Term formula = step.splits.emplace_back(call, assuming_returns(*test, terms)).second;
    for (const bool holds : {true, false}) halves.steps.push_back(half_of(call, formula, holds, terms));
  }
  if (step.splits.empty()) return std::nullopt;
  return Advance{std::move(step), "branches", {std::move(halves)}};
}

}  // namespace descent

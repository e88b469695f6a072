#include "descent/analyzer/techniques/hinted_order.hpp"

#include "descent/analyzer/measures/hints.hpp"

namespace descent {

std::optional<Advance> HintedOrder::apply(const Goal& goal, Attempt& attempt) const {
  SymbolicProgram& symbolic = attempt.reasoner.symbolic();
  Terms& terms = symbolic.terms();
  BySplitting step;
  Goal halves;
  for (const Step& call : goal.steps) {
    const std::vector<Term> before = hinted_measures(symbolic, call.from);
    const std::vector<Term> after = Substitution(terms, call.arguments)(hinted_measures(symbolic, call.to));
    Step rest = call;
    for (std::size_t m = 0; m + 1 < std::min(before.size(), after.size()); ++m) {
      const Term falls = assuming_returns(terms.less(terms.size(after[m]), terms.size(before[m])), terms);
      step.splits.emplace_back(rest, falls);
      halves.steps.push_back(half_of(rest, falls, true, terms));
      rest = half_of(rest, falls, false, terms);
    }
    halves.steps.push_back(std::move(rest));
  }
  if (step.splits.empty()) return std::nullopt;
  return Advance{std::move(step), "the order of a hint", {std::move(halves)}};
}

}  // namespace descent

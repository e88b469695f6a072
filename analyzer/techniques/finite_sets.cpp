#include "descent/analyzer/techniques/finite_sets.hpp"

#include "descent/analyzer/symbolic/quantities.hpp"

namespace descent {

std::optional<Advance> FiniteSets::apply(const Goal& goal, Attempt& attempt) const {
  SymbolicProgram& symbolic = attempt.reasoner.symbolic();
  Terms& terms = symbolic.terms();
  if (terms.program().is_rewrite_system()) return std::nullopt;
  BySplitting step;
  Goal halves;
  for (Step rest : goal.steps) {
    for (const auto& mark : marked_items(rest, terms)) {
      for (const Term whole : universes_of(rest.from, symbolic)) {
        const Term is_inside = assuming_returns(terms.is_part(mark.first, whole), terms);
        step.splits.emplace_back(rest, is_inside);
        halves.steps.push_back(half_of(rest, is_inside, true, terms));
        rest = half_of(rest, is_inside, false, terms);
      }
    }
    halves.steps.push_back(std::move(rest));
  }
  if (step.splits.empty()) return std::nullopt;
  return Advance{std::move(step), "a finite set", {std::move(halves)}};
}

}  // namespace descent

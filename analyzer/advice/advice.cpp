#include "descent/analyzer/advice/advice.hpp"

#include "descent/analyzer/advice/nat_hint.hpp"

namespace descent {
namespace {

void add_ranking(ByGraphs& step, Budget& budget) {
  if (!step.anchors)
    step.ranking =
        find_ranking(project(step.abstraction.problem, projection_of(step.abstraction.rung), budget), nullptr, budget);
}

void add_nat_hints(Analysis& analysis, Abstractor& abstractor) {
  constexpr Index most_hints = 20;  // Each one analyses a copy of the program.
  Index hints = 0;
  for (FunctionAnalysis& result : analysis.functions) {
    if (!result.loop || result.loop->turn.front().function != result.function || ++hints > most_hints) continue;
    result.nat_hint = find_nat_hint(abstractor.program(), *result.loop, abstractor.budget());
  }
}

}  // namespace

void advise(Analysis& analysis, Abstractor& abstractor) {
  try {
    for (Recursion& recursion : analysis.recursions) {
      if (recursion.proof)
        for_each<ByGraphs>(*recursion.proof, [&](ByGraphs& step) { add_ranking(step, abstractor.budget()); });
    }
    add_nat_hints(analysis, abstractor);
  } catch (const LimitReached& reached) {
    if (reached.limit() == Limit::cancelled) analysis.limit = Limit::cancelled;
  }
}

}  // namespace descent

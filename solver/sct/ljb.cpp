// The closure with subsumption. A weak graph can hide its own idempotent power, so every loop is
// tested, and the test is for a cycle of arcs with a strict one. An infinite call sequence either
// passes a given function infinitely often or in the end avoids it: so the loops through one function
// are searched, and then that function is taken out.
#include "descent/solver/sct/ljb.hpp"

#include "descent/solver/sct/closure_search.hpp"

namespace descent {

std::optional<Outcome> solve_ljb_within(const Component& component, std::uint64_t most_work, Budget& budget,
                                        Trace* trace) {
  const std::uint64_t pause_at = budget.work() + std::min(most_work, unlimited_work - budget.work());
  Outcome outcome;
  std::vector<Component> pending = component.split();
  std::reverse(pending.begin(), pending.end());
  while (!pending.empty() && outcome.verdict == Verdict::terminates) {
    const Component part = std::move(pending.back());
    pending.pop_back();
    const Index start = best_start(part);
    std::optional<Outcome> found =
        ClosureSearch(part, start, &SizeChangeGraph::has_descending_cycle, budget, trace).run(pause_at);
    if (!found) return std::nullopt;
    outcome.absorb(std::move(*found));
    budget.spend(part.calls().size());
    for (Component& rest : part.split_without(start)) pending.push_back(std::move(rest));
  }
  return outcome;
}

Outcome solve_ljb(const Component& component, Budget& budget, Trace* trace) {
  return solve_ljb_within(component, unlimited_work, budget, trace).value();
}

}  // namespace descent

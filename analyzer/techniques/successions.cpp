#include "descent/analyzer/techniques/successions.hpp"

namespace descent {

std::optional<Advance> Successions::apply(const Goal& goal, Attempt& attempt) const {
  constexpr std::size_t most_successions = 100;
  const std::vector<Step>& steps = goal.steps;
  std::vector<Edge> successions;
  for (Index a = 0; a < steps.size(); ++a) {
    for (Index b = 0; b < steps.size(); ++b) {
      if (steps[a].to == steps[b].from) successions.emplace_back(a, b);
    }
  }
  if (successions.size() > (attempt.effort == Effort::quick ? most_successions / 8 : most_successions))
    return std::nullopt;
  BySuccessions proof{steps};
  std::vector<Step> informed;
  std::erase_if(successions, [&](const Edge& edge) {
    Step step = steps[edge.first];
    step.condition = attempt.reasoner.symbolic().compose(step, steps[edge.second]).condition;
    std::tie(step.from_case, step.to_case) = edge;
    const bool can_follow = is_possible(step, attempt.rung, attempt.reasoner);
    (can_follow ? informed : proof.impossible).push_back(std::move(step));
    return !can_follow;
  });
  std::vector<Goal> cycles;
  for (const std::vector<Index>& group : cyclic_edge_groups(count_of(steps), successions)) {
    cycles.emplace_back();
    for (const Index succession : group) cycles.back().steps.push_back(informed[succession]);
  }
  return Advance{std::move(proof), "the order of calls", std::move(cycles)};
}

}  // namespace descent

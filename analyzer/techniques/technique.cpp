#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

std::vector<Goal> cycles_of(const Goal& goal, Index functions) {
  std::vector<Edge> edges;
  for (const Step& step : goal.steps) edges.emplace_back(step.from, step.to);
  std::vector<Goal> cycles;
  for (const std::vector<Index>& group : cyclic_edge_groups(functions, edges)) {
    cycles.push_back({.splits = goal.splits, .spent = goal.spent});
    for (const Index s : group) cycles.back().steps.push_back(goal.steps[s]);
  }
  return cycles;
}

}  // namespace descent

#include "descent/analyzer/techniques/case_splits.hpp"

namespace descent {
namespace {

constexpr Index most_splits = 6;
constexpr Index most_quick_splits = 2;
constexpr std::size_t most_pairs_after_splitting = 160;

/// All integers are alike here, so splitting cannot help a recursion that is on numbers alone.
bool takes_data_apart(const std::vector<Pair>& group, const System& system) {
  if (system.stuck != no_index) return true;
  bool found = false;
  for (const Pair& pair : group) {
    for (const Tree side : {pair.left, pair.right}) {
      system.trees.for_each_subtree(side, [&](Tree tree) {
        const Trees::Node& node = system.trees[tree];
        found = found || (!node.is_call && !node.arguments.empty());
      });
    }
  }
  return found;
}

}  // namespace

std::optional<Advance> CaseSplits::apply(const Goal& goal, Attempt& attempt) const {
  System& system = *attempt.workspace.system;
  PairGraph& graph = *attempt.workspace.pair_graph;
  if (goal.splits == (attempt.effort == Effort::full ? most_splits : most_quick_splits) ||
      !takes_data_apart(goal.pairs, system))
    return std::nullopt;
  std::vector<Pair> pairs = goal.pairs;
  for (Pair& pair : pairs) pair = canonical(pair, system.trees);
  sort_unique(pairs);
  ByCases step;
  const auto adopt = [&](std::string_view method, Cases cases) {
    if (cases.after == pairs || cases.after.size() > std::max(goal.pairs.size(), most_pairs_after_splitting)) return;
    pairs = cases.after;
    step.rounds.emplace_back(method, std::move(cases));
  };
  adopt("evaluating calls in their arguments", evaluate_known_calls(pairs, system));
  adopt("what their callers pass", instantiate_pairs(pairs, Direction::from_callers, system, graph));
  adopt("what their callees match", instantiate_pairs(pairs, Direction::from_callees, system, graph));
  adopt("the rules of a call in their arguments", narrow_pairs(pairs, system, graph));
  adopt("evaluating calls in their arguments", evaluate_known_calls(pairs, system));
  if (step.rounds.empty()) return std::nullopt;
  return Advance{std::move(step), "narrowing", {{{}, std::move(pairs), goal.splits + 1}}};
}

}  // namespace descent

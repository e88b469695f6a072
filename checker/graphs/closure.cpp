#include <map>
#include "descent/checker/graphs/rules.hpp"

namespace descent::checker {

// Sound because: by induction on its length, every path from the start implies one of the listed graphs. If a sequence
// passed the start infinitely often, then by Ramsey's theorem it could be cut there into pieces that all imply one
// listed loop. That loop has a cycle of arcs with a strict one, along which a value would fall for ever.
std::vector<bool> by_closure(const Group& group, const Item& step) {
  const Index start = group.function_names[step["start"]];
  std::map<Index, std::vector<Graph>> paths_to;
  for (const Item& entry : step["graphs"].items()) {
    const Index end = group.function_names[entry.at(0)];
    paths_to[end].emplace_back(group.functions[start].arity, group.functions[end].arity, entry.at(1));
  }
  const auto is_covered = [&](const Graph& path, Index end) {
    const std::vector<Graph>& listed = paths_to[end];
    group.budget.spend(10 + listed.size() / 4);
    return std::any_of(listed.begin(), listed.end(), [&](const Graph& weaker) { return path.implies(weaker); });
  };
  std::vector<bool> leaves_start;
  for (const CallGraph::Call& call : group.calls) {
    leaves_start.push_back(call.from == start);
    require(call.from != start || is_covered(call.graph, call.to), "a call from the start is not in the closure");
    for (const Graph& path : paths_to[call.from])
      require(is_covered(path.then(call.graph), call.to), "the graphs are not closed");
  }
  for (const Graph& loop : paths_to[start]) require(loop.closed().has_strict_loop(), "a loop does not descend");
  return leaves_start;
}

}  // namespace descent::checker

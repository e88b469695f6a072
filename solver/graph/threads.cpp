#include "descent/solver/graph/threads.hpp"

namespace descent {

std::vector<Arc> descending_cycle(const SizeChangeGraph& loop) {
  std::vector<Arc> shortest;
  loop.for_each_arc([&](Arc first) {
    if (!first.strict || shortest.size() == 1) return;
    std::vector<Index> came_from(loop.sources(), no_index);
    came_from[first.to] = first.to;
    std::vector<Index> queue{first.to};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for_each_bit(loop.row(queue[next]), [&](Index to) {
        if (came_from[to] != no_index) return;
        came_from[to] = queue[next];
        queue.push_back(to);
      });
    }
    if (came_from[first.from] == no_index) return;
    std::vector<Arc> cycle;
    for (Index at = first.from; at != first.to; at = came_from[at])
      cycle.push_back({came_from[at], at, loop.at(came_from[at], at) == Change::strict});
    cycle.push_back(first);
    if (shortest.empty() || cycle.size() < shortest.size()) shortest.assign(cycle.rbegin(), cycle.rend());
  });
  return shortest;
}

// A thread that outlasts one turn per parameter has been somewhere twice, and can go round for ever.
std::optional<ThreadEnd> find_thread_end(const Problem& problem, const std::vector<Index>& cycle, Index parameter,
                                         Budget& budget) {
  const Index arity = problem.calls[cycle.front()].graph.sources();
  SizeChangeGraph threads(1, arity);
  threads.add({0, parameter, false});
  for (std::uint64_t turn = 1; turn <= arity; ++turn) {
    for (const Index call : cycle) {
      budget.spend(10);
      SizeChangeGraph longer = threads.then(problem.calls[call].graph);
      if (is_empty(longer.row(0))) {
        ThreadEnd end{turn, call};
        for_each_bit(threads.row(0), [&](Index p) { end.reached.push_back(p); });
        return end;
      }
      threads = std::move(longer);
    }
  }
  return std::nullopt;
}

}  // namespace descent

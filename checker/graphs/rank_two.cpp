#include <map>
#include "descent/checker/graphs/rules.hpp"

namespace descent::checker {
namespace {

/// A set of states: those in which no parameter of the first row is doomed, and none of the second is owing.
using States = Graph;
using StatesByFunction = std::map<Index, std::vector<States>>;

/// The states from which the call leads into the given ones, if there are any.
std::optional<States> before(const CallGraph::Call& call, const States& after) {
  States earlier(2, call.graph.sources());
  for (const Arc arc : call.graph.arcs()) {
    if (arc.strict && after.has(0, arc.to)) return std::nullopt;
    for (const Index row : {0U, 1U}) {
      if (after.has(row, arc.to)) earlier.add({row, arc.from, false});
    }
  }
  return earlier;
}

/// The states with nothing owing that are among the given ones once all that is doomed starts to owe.
States breakpoint_for(const States& after) {
  States breakpoint(2, after.targets());
  for (Index p = 0; p < after.targets(); ++p) {
    if (after.has(1, p)) breakpoint.add({0, p, false});
    breakpoint.add({1, p, false});
  }
  return breakpoint;
}

}  // namespace

// Sound because: take an infinite sequence without an infinitely descending thread. No two arcs enter one parameter, so
// there are few infinite threads, and after some point none has a strict arc. From there on, call a parameter *doomed*
// if a thread with a strict arc leads to it. All threads from it die out. So there are infinitely many *breakpoints*,
// at which no parameter is *owing*: reached from one that was doomed at the breakpoint before. Round k lists all states
// that can pass k more breakpoints, and the last round lists none (Fogarty and Vardi, section 5.1).
std::vector<bool> by_rank_two(const Group& group, const Item& step) {
  StatesByFunction breakpoints;
  for (const CallGraph::Call& call : group.calls) {
    std::vector<Index> entering(call.graph.targets());
    for (const Arc arc : call.graph.arcs())
      require(++entering[arc.to] == 1, "the graphs are not reverse-deterministic");
    breakpoints[call.to] = {breakpoint_for(States(2, call.graph.targets()))};
  }
  for (const Item& round : step["rounds"].items()) {
    StatesByFunction listed;
    for (const Item& entry : round.items()) {
      const Index function = group.function_names[entry.at(0)];
      listed[function].emplace_back(2, group.functions[function].arity, entry.at(1));
    }
    for (const CallGraph::Call& call : group.calls) {
      const std::vector<States>& known = listed[call.from];
      for (const std::vector<States>* targets : {&breakpoints[call.to], &listed[call.to]}) {
        for (const States& after : *targets) {
          group.budget.spend(10 + known.size() / 4);
          const std::optional<States> earlier = before(call, after);
          require(!earlier || std::any_of(known.begin(), known.end(),
                                          [&](const States& wider) { return earlier->implies(wider); }),
                  "a round misses a state");
        }
      }
    }
    breakpoints.clear();
    for (const auto& [function, sets] : listed) {
      for (const States& states : sets) breakpoints[function].push_back(breakpoint_for(states));
    }
  }
  require(breakpoints.empty(), "states are left after the last round");
  std::vector<bool> all(group.calls.size(), true);
  return all;
}

}  // namespace descent::checker

#include "descent/checker/graphs/constraints.hpp"

namespace descent::checker {
namespace {

/// Calls in a row, with all that they imply about the values at their two ends.
struct Path {
  Index from;
  Index to;
  Index sources;
  Graph order;
};

Graph satisfiable(const Graph& order) {
  Graph closed = order.closed();
  require(!closed.has_strict_loop(), "no values satisfy the cycle");
  return closed;
}

Path joined(const Path& first, const Path& second, Budget& budget) {
  if (first.to != second.from) throw Refusal("the calls do not follow one another");
  const Index middle = second.sources;
  const Index nodes = first.sources + second.order.sources();
  budget.spend(std::uint64_t{nodes} * nodes);
  Graph both(nodes, nodes);
  both.add_all(first.order, 0);
  both.add_all(second.order, first.sources);
  Graph ends(nodes - middle, nodes - middle);
  const auto is_end = [&](Index node) { return node < first.sources || node >= first.sources + middle; };
  const auto place = [&](Index node) { return node < first.sources ? node : node - middle; };
  for (const Arc arc : satisfiable(both).arcs()) {
    if (is_end(arc.from) && is_end(arc.to)) ends.add({place(arc.from), place(arc.to), arc.strict});
  }
  return {first.from, second.to, first.sources, std::move(ends)};
}

Path repeated(const Path& path, std::uint64_t times, Budget& budget) {
  if (times == 1) return path;
  const Path doubled = repeated(joined(path, path, budget), times / 2, budget);
  return times % 2 == 0 ? doubled : joined(doubled, path, budget);
}

}  // namespace

// Sound because: the loop is made *stable*, with the same order among the parameters at both ends. A stable loop that
// can be satisfied once can be satisfied for ever, unless a cycle of its forward arcs has a strict one (Ben-Amram,
// "Size-change termination, monotonicity constraints and ranking functions", 2010). It can follow any order that agrees
// with its own, since it says nothing more of its sources.
void check_failing_cycle(const Constraints& constraints, const Item& cycle, Budget& budget) {
  Directory names("call");
  for (Index c = 0; c < constraints.calls.size(); ++c) names.add(constraints.calls[c].name, c);
  const auto append = [&](std::optional<Path>& path, const Path& next) {
    path = path ? joined(*path, next, budget) : next;
  };
  std::optional<Path> whole;
  for (const Item& segment : cycle.items()) {
    std::optional<Path> once;
    for (const Item& name : segment["calls"].items()) {
      const CallGraph::Call& call = constraints.calls[names[name]];
      append(once, {call.from, call.to, constraints.functions[call.from].arity, call.graph});
    }
    if (!once || segment["times"].count() == 0) throw Refusal("a segment is empty");
    append(whole, repeated(*once, segment["times"].count(), budget));
  }
  if (!whole || whole->from != whole->to) throw Refusal("the calls form no cycle");
  const Index arity = whole->sources;
  Graph stable = satisfiable(whole->order);
  for (Graph informed = stable;; stable = informed = satisfiable(informed)) {
    budget.spend(100);
    informed.add_all(stable.part(arity, arity, arity, arity), 0);
    informed.add_all(stable.part(0, arity, 0, arity), arity);
    if (informed == stable) break;
  }
  require(!stable.part(0, arity, arity, arity).closed().has_strict_loop(), "a thread descends on the cycle");
  if (constraints.entry == no_index) return;
  std::vector<Graph> orders = orders_at(whole->from, constraints, budget);
  const auto agrees = [&](Graph& order) {
    order.add_all(stable.part(0, arity, 0, arity), 0);
    return !order.closed().has_strict_loop();
  };
  require(std::any_of(orders.begin(), orders.end(), agrees), "no values reach the cycle from the entry");
}

}  // namespace descent::checker

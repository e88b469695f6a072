#include "descent/checker/graphs/constraints.hpp"

#include <map>
#include "descent/checker/graphs/descent.hpp"

namespace descent::checker {
namespace {

// Sound because: values that satisfy a constraint satisfy its transitive closure, and a contradiction implies anything.
CallGraph projection(const Constraints& constraints, Budget& budget) {
  CallGraph graphs{constraints.functions, {}};
  for (const CallGraph::Call& call : constraints.calls) {
    budget.spend(100);
    const Index sources = graphs.functions[call.from].arity;
    const Index targets = graphs.functions[call.to].arity;
    const Graph closed = call.graph.closed();
    Graph forward = closed.part(0, sources, sources, targets);
    const bool is_contradictory = closed.has_strict_loop();
    for (Index cell = 0; is_contradictory && cell < sources * targets; ++cell)
      forward.add({cell / targets, cell % targets, true});
    graphs.calls.push_back({call.name, call.from, call.to, std::move(forward)});
  }
  return graphs;
}

struct Elaboration {
  CallGraph graphs;
  /// For each call, the one that it is a case of.
  std::vector<Index> origins;
  std::vector<std::pair<Index, Graph>> cases;
};

// Sound because: a case is a function with an order among its parameters. Every sequence starts in the case without
// any, and each call leads to the case of what it and the order before it imply. Only contradictory calls are left out.
Elaboration elaboration(const Constraints& constraints, bool is_from_entry, Budget& budget) {
  require(!is_from_entry || constraints.entry != no_index, "there is no entry");
  CallGraph graphs;
  std::vector<Index> origins;
  std::vector<std::pair<Index, Graph>> cases;
  std::map<std::pair<Index, std::string>, Index> numbers;
  const auto case_of = [&](Index function, const Graph& implied) {
    Graph order(implied.sources(), implied.sources());
    for (const Arc arc : implied.arcs()) {
      if (arc.from != arc.to) order.add(arc);
    }
    const auto [entry, is_new] = numbers.try_emplace({function, order.text()}, count_of(cases));
    if (is_new) {
      cases.emplace_back(function, order);
      graphs.functions.push_back({constraints.functions[function].name + " | " + order.text(), order.sources()});
    }
    return entry->second;
  };
  for (const Index f : is_from_entry ? std::vector{constraints.entry} : first_indices(constraints.functions.size()))
    case_of(f, Graph(constraints.functions[f].arity, constraints.functions[f].arity));
  const Buckets leaving(count_of(constraints.functions), constraints.calls.size(),
                        [&](Index c) { return constraints.calls[c].from; });
  for (Index from = 0; from < cases.size(); ++from) {
    const auto [function, order] = cases[from];
    for (const Index c : leaving[function]) {
      budget.spend(100);
      const CallGraph::Call& call = constraints.calls[c];
      Graph known = call.graph;
      known.add_all(order, 0);
      known = known.closed();
      if (known.has_strict_loop()) continue;
      const Index sources = order.sources();
      const Index targets = constraints.functions[call.to].arity;
      const Index to = case_of(call.to, known.part(sources, targets, sources, targets));
      graphs.calls.push_back({call.name + " | " + order.text(), from, to, known.part(0, sources, sources, targets)});
      origins.push_back(c);
    }
  }
  return {std::move(graphs), std::move(origins), std::move(cases)};
}

}  // namespace

std::vector<Graph> orders_at(Index function, const Constraints& constraints, Budget& budget) {
  std::vector<Graph> orders;
  for (auto& [owner, order] : elaboration(constraints, true, budget).cases) {
    if (owner == function) orders.push_back(std::move(order));
  }
  return orders;
}

std::vector<bool> recurring_constraints(const Constraints& constraints, const Item& proof, Budget& budget) {
  if (!proof.flag("elaborated")) return recurring_calls(projection(constraints, budget), proof, budget);
  const Elaboration elaborated = elaboration(constraints, proof.flag("from_entry"), budget);
  const std::vector<Index>& origins = elaborated.origins;
  const std::vector<bool> cases = recurring_calls(elaborated.graphs, proof, budget);
  std::vector<bool> recurs(constraints.calls.size());
  for (Index c = 0; c < cases.size(); ++c) recurs[origins[c]] = recurs[origins[c]] || cases[c];
  return recurs;
}

}  // namespace descent::checker

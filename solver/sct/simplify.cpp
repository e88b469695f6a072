#include "descent/solver/sct/simplify.hpp"

namespace descent {

Component trimmed(const Component& component, std::vector<Index>* kept) {
  const std::vector<Edge> edges = component.parameter_edges();
  const StrongComponents groups = strong_components(component.parameters(), edges);
  const auto is_inner = [&](Index arc) { return groups.of[edges[arc].first] == groups.of[edges[arc].second]; };
  std::vector<bool> descends(groups.count);
  for (Index arc = 0; arc < edges.size(); ++arc) {
    if (component.arcs()[arc].strict && is_inner(arc)) descends[groups.of[edges[arc].first]] = true;
  }

  Component result;
  result.reserve(component.calls().size(), edges.size());
  std::vector<Index> position(component.parameters(), no_index);
  for (Index f = 0; f < component.functions(); ++f) {
    Index arity = 0;
    for (Index p = component.parameter(f, 0); p < component.parameter(f, component.arity(f)); ++p) {
      if (!descends[groups.of[p]]) continue;
      position[p] = arity++;
      if (kept != nullptr) kept->push_back(p - component.parameter(f, 0));
    }
    result.add_function(arity);
  }
  for (const Component::Call& call : component.calls()) {
    result.add_call(call.from, call.to, call.origin);
    for (Index arc = call.first_arc; arc < call.end_arc; ++arc) {
      const auto [from, to] = edges[arc];
      if (is_inner(arc) && position[from] != no_index) {
        result.add_arc({position[from], position[to], component.arcs()[arc].strict});
      }
    }
  }
  return result;
}

Component Contractions::contract_chains(const Component& component, Budget& budget) {
  const std::vector<Component::Call>& calls = component.calls();
  const Buckets leaving = component.calls_by_caller();
  const Buckets entering = component.calls_by_callee();
  // The narrowest function stays, because the closure is cheapest from there.
  Index narrowest = 0;
  const auto is_link = [&](Index f) { return leaving[f].size() == 1 && entering[f].size() == 1; };
  for (Index f = 1; f < component.functions(); ++f) {
    if (std::pair(component.arity(f), is_link(f)) < std::pair(component.arity(narrowest), is_link(narrowest))) {
      narrowest = f;
    }
  }

  Component result;
  std::vector<Index> kept(component.functions(), no_index);
  for (Index f = 0; f < component.functions(); ++f) {
    if (f == narrowest || !is_link(f)) kept[f] = result.add_function(component.arity(f));
  }
  for (const Component::Call& first : calls) {
    if (kept[first.from] == no_index) continue;
    if (kept[first.to] != no_index) {
      result.add_call(kept[first.from], kept[first.to], first.origin);
      for (const Arc arc : component.arcs(first)) result.add_arc(arc);
      continue;
    }
    SizeChangeGraph graph = component.graph(first);
    std::vector<Index> chain = meaning(first.origin);
    Index at = first.to;
    while (kept[at] == no_index) {
      const Component::Call& next = calls[leaving[at].front()];
      budget.spend(10 + graph.words().size());
      graph = graph.then(component.graph(next));
      for (const Index origin : meaning(next.origin)) chain.push_back(origin);
      at = next.to;
    }
    result.add_call(kept[first.from], kept[at], originals_ + count_of(chains_));
    graph.for_each_arc([&](Arc arc) { result.add_arc(arc); });
    chains_.push_back(std::move(chain));
  }
  return result;
}

std::vector<Index> Contractions::meaning(Index origin) const {
  return origin < originals_ ? std::vector<Index>{origin} : chains_[origin - originals_];
}

}  // namespace descent

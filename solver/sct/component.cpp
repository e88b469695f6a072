#include "descent/solver/sct/component.hpp"

namespace descent {

Component::Component(const Problem& problem) {
  first_parameter_.reserve(problem.functions.size() + 1);
  reserve(problem.calls.size(), 4 * problem.calls.size());
  for (const Signature& function : problem.functions) add_function(function.arity());
  for (Index c = 0; c < problem.calls.size(); ++c) {
    add_call(problem.calls[c].from, problem.calls[c].to, c);
    problem.calls[c].graph.for_each_arc([&](Arc arc) { add_arc(arc); });
  }
}

Index Component::add_function(Index arity) {
  first_parameter_.push_back(parameters() + arity);
  return functions() - 1;
}

void Component::add_call(Index from, Index to, Index origin) {
  calls_.push_back({from, to, origin, count_of(arcs_), count_of(arcs_)});
}

void Component::reserve(std::size_t calls, std::size_t arcs) {
  calls_.reserve(calls);
  arcs_.reserve(arcs);
}

SizeChangeGraph Component::graph(const Call& call) const {
  SizeChangeGraph result(arity(call.from), arity(call.to));
  for (const Arc arc : arcs(call)) result.add(arc);
  return result;
}

std::vector<Edge> Component::parameter_edges() const {
  std::vector<Edge> edges;
  edges.reserve(arcs_.size());
  for (const Call& call : calls_) {
    for (const Arc arc : arcs(call)) edges.emplace_back(parameter(call.from, arc.from), parameter(call.to, arc.to));
  }
  return edges;
}

Buckets Component::calls_by_caller() const {
  return {functions(), calls_.size(), [&](Index c) { return calls_[c].from; }};
}

Buckets Component::calls_by_callee() const {
  return {functions(), calls_.size(), [&](Index c) { return calls_[c].to; }};
}

std::vector<Component> Component::split(const std::vector<bool>& removed) const {
  std::vector<Edge> edges;
  std::vector<Index> kept;
  edges.reserve(calls_.size());
  kept.reserve(calls_.size());
  for (Index c = 0; c < calls_.size(); ++c) {
    if (!removed.empty() && removed[c]) continue;
    edges.emplace_back(calls_[c].from, calls_[c].to);
    kept.push_back(c);
  }
  std::vector<Component> parts;
  if (edges.empty()) return parts;
  std::vector<Index> local(functions(), no_index);
  for (const std::vector<Index>& group : cyclic_edge_groups(functions(), edges)) {
    Component& part = parts.emplace_back();
    std::size_t arc_count = 0;
    for (const Index e : group) {
      const Call& call = calls_[kept[e]];
      if (local[call.from] == no_index) local[call.from] = part.add_function(arity(call.from));
      arc_count += arcs(call).size();
    }
    part.reserve(group.size(), arc_count);
    for (const Index e : group) {
      const Call& call = calls_[kept[e]];
      part.add_call(local[call.from], local[call.to], call.origin);
      part.arcs_.insert(part.arcs_.end(), arcs(call).begin(), arcs(call).end());
      part.calls_.back().end_arc = count_of(part.arcs_);
    }
  }
  return parts;
}

std::vector<Component> Component::split_without(Index function) const {
  std::vector<bool> removed(calls_.size());
  for (Index c = 0; c < calls_.size(); ++c) removed[c] = calls_[c].from == function;
  return split(removed);
}

Component Component::transposed() const {
  Component result = *this;
  for (Call& call : result.calls_) std::swap(call.from, call.to);
  for (Arc& arc : result.arcs_) std::swap(arc.from, arc.to);
  return result;
}

}  // namespace descent

#include "descent/solver/mcs/constraint.hpp"

namespace descent {

void Constraint::add_all(const SizeChangeGraph& graph, Index offset) {
  graph.for_each_arc([&](Arc arc) { add({arc.from + offset, arc.to + offset, arc.strict}); });
}

std::optional<Constraint> Constraint::closed() const {
  SizeChangeGraph implied = order_;
  implied.close_transitively();
  if (implied.has_strict_self_arc()) return std::nullopt;
  Constraint result(sources(), targets());
  result.add_all(implied);
  return result;
}

std::optional<Constraint> Constraint::then(const Constraint& next) const {
  const Index middle = targets();
  Constraint joined(sources() + middle, next.targets());
  joined.add_all(order_);
  joined.add_all(next.order_, sources());
  joined.order_.close_transitively();
  if (joined.order_.has_strict_self_arc()) return std::nullopt;

  const auto is_outer = [&](Index node) { return node < sources() || node >= sources() + middle; };
  const auto renumber = [&](Index node) { return node < sources() ? node : node - middle; };
  Constraint result(sources(), next.targets());
  joined.order_.for_each_arc([&](Arc arc) {
    if (is_outer(arc.from) && is_outer(arc.to)) result.add({renumber(arc.from), renumber(arc.to), arc.strict});
  });
  return result;
}

SizeChangeGraph Constraint::forward_arcs() const {
  SizeChangeGraph graph(sources(), targets());
  order_.for_each_arc([&](Arc arc) {
    if (arc.from < sources_ && arc.to >= sources_) graph.add({arc.from, arc.to - sources_, arc.strict});
  });
  return graph;
}

SizeChangeGraph Constraint::callee_order() const {
  SizeChangeGraph graph(targets(), targets());
  order_.for_each_arc([&](Arc arc) {
    if (arc.from >= sources_ && arc.to >= sources_) graph.add({arc.from - sources_, arc.to - sources_, arc.strict});
  });
  return graph;
}

bool Constraint::is_size_change_graph() const {
  bool only_forward = true;
  order_.for_each_arc([&](Arc arc) { only_forward = only_forward && arc.from < sources_ && arc.to >= sources_; });
  return only_forward;
}

bool is_size_change_problem(const ConstraintProblem& problem) {
  return std::all_of(problem.calls.begin(), problem.calls.end(),
                     [](const ConstraintProblem::Call& call) { return call.graph.is_size_change_graph(); });
}

}  // namespace descent

#include "descent/solver/mcs/projection.hpp"

namespace descent {
namespace {

SizeChangeGraph through_equalities(const Constraint& constraint) {
  const SizeChangeGraph& order = constraint.order();
  SizeChangeGraph equal = SizeChangeGraph::identity(order.sources());
  order.for_each_arc([&](Arc arc) {
    if (order.at(arc.to, arc.from) != Change::unknown) equal.add({arc.from, arc.to, false});
  });
  equal.close_transitively();
  Constraint widened(constraint.sources(), constraint.targets());
  widened.add_all(equal.then(order).then(equal));
  return widened.forward_arcs();
}

SizeChangeGraph all_implied(const Constraint& constraint) {
  if (const std::optional<Constraint> closed = constraint.closed()) return closed->forward_arcs();
  SizeChangeGraph everything(constraint.sources(), constraint.targets());  // A contradiction implies it all.
  for (Index from = 0; from < constraint.sources(); ++from) {
    for (Index to = 0; to < constraint.targets(); ++to) everything.add({from, to, true});
  }
  return everything;
}

}  // namespace

SizeChangeGraph project(const Constraint& constraint, Projection projection) {
  if (projection == Projection::direct || constraint.is_size_change_graph()) return constraint.forward_arcs();
  return projection == Projection::equal ? through_equalities(constraint) : all_implied(constraint);
}

Problem project(const ConstraintProblem& problem, Projection projection, Budget& budget) {
  Problem result{problem.functions, {}};
  for (const ConstraintProblem::Call& call : problem.calls) {
    budget.spend(1 + call.graph.order().words().size());
    result.calls.push_back({call.name, call.from, call.to, project(call.graph, projection)});
  }
  return result;
}

}  // namespace descent

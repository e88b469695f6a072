#pragma once

#include <optional>

#include "descent/solver/graph/problem.hpp"

namespace descent {

/// A monotonicity constraint: order relations among the parameters of a caller and its callee.
/// Its nodes are the caller's parameters and then the callee's.
class Constraint {
 public:
  Constraint() = default;
  Constraint(Index sources, Index targets) : sources_(sources), order_(sources + targets, sources + targets) {}

  [[nodiscard]] Index sources() const { return sources_; }
  [[nodiscard]] Index targets() const { return order_.targets() - sources_; }
  [[nodiscard]] Index target_node(Index position) const { return sources_ + position; }
  /// An arc from a to b says a >= b, or a > b. Equality is a weak arc each way.
  [[nodiscard]] const SizeChangeGraph& order() const { return order_; }

  /// `x >= x` says nothing, and is not stored.
  void add(Arc between_nodes) {
    if (between_nodes.from != between_nodes.to || between_nodes.strict) order_.add(between_nodes);
  }
  void add_forward(Arc arc) { add({arc.from, target_node(arc.to), arc.strict}); }
  /// Copies in the arcs of a graph, with its nodes moved up by `offset`.
  void add_all(const SizeChangeGraph& graph, Index offset = 0);

  /// With all that it implies, or nothing if no values satisfy it.
  [[nodiscard]] std::optional<Constraint> closed() const;
  /// This call and then the next one, closed, or nothing if they cannot follow each other.
  [[nodiscard]] std::optional<Constraint> then(const Constraint& next) const;

  /// Just the arcs from caller to callee.
  [[nodiscard]] SizeChangeGraph forward_arcs() const;
  /// Just the arcs among the callee's parameters.
  [[nodiscard]] SizeChangeGraph callee_order() const;
  [[nodiscard]] bool is_size_change_graph() const;

  friend bool operator==(const Constraint&, const Constraint&) = default;

 private:
  Index sources_ = 0;
  SizeChangeGraph order_;
};

using ConstraintProblem = CallSystem<Constraint>;

[[nodiscard]] bool is_size_change_problem(const ConstraintProblem& problem);

[[nodiscard]] inline ConstraintProblem as_constraints(const Problem& problem) {
  ConstraintProblem result{problem.functions, {}};
  for (const Problem::Call& call : problem.calls) {
    Constraint& constraint = result.add_call(call.name, call.from, call.to);
    call.graph.for_each_arc([&](Arc arc) { constraint.add_forward(arc); });
  }
  return result;
}

}  // namespace descent

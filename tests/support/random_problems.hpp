#pragma once

#include "descent/solver/mcs/constraint.hpp"
#include "descent/solver/random.hpp"

namespace descent::testing {

/// Small, with a different shape for each seed. A third have arities that differ, and several components.
inline Problem small_problem(Random& random, Index most_arity = 4) {
  ProblemShape shape{1 + random.below(3),          0,
                     1 + random.below(most_arity), 0.8 + 0.2 * random.below(5),
                     0.1 + 0.1 * random.below(5),  random.chance(0.4)};
  shape.calls = shape.functions + random.below(3);
  if (random.chance(0.67)) return random_problem(shape, random);
  Problem problem;
  for (Index f = 0; f < shape.functions; ++f) {
    std::vector<std::string> parameters(random.below(most_arity + 1));
    for (Index p = 0; p < parameters.size(); ++p) parameters[p] = "x" + std::to_string(p);
    problem.add_function("f" + std::to_string(f), parameters);
  }
  for (Index c = 0; c <= shape.calls; ++c) {
    const Index from = random.below(shape.functions);
    SizeChangeGraph& graph = problem.add_call("c" + std::to_string(c), from, random.below(shape.functions));
    for (Index pair = 0; pair < graph.sources() * graph.targets(); ++pair) {
      if (random.chance(0.45))
        graph.add({pair / graph.targets(), pair % graph.targets(), random.chance(shape.strictness)});
    }
  }
  return problem;
}

inline ConstraintProblem small_constraint_problem(Random& random) {
  ConstraintProblem problem = as_constraints(
      random_problem({1 + random.below(2), 2 + random.below(2), 2 + random.below(2), 0.6, 0.2, false}, random));
  for (ConstraintProblem::Call& call : problem.calls) {
    const Index nodes = call.graph.order().sources();
    for (Index extra = random.below(4); extra > 0; --extra) {
      const Arc arc{random.below(nodes), random.below(nodes), random.chance(0.4)};
      if (arc.from != arc.to) call.graph.add(arc);
      if (!arc.strict && random.chance(0.4)) call.graph.add({arc.to, arc.from, false});
    }
  }
  return problem;
}

}  // namespace descent::testing

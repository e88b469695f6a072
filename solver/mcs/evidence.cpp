#include "descent/solver/mcs/evidence.hpp"

#include "descent/solver/mcs/projection.hpp"

namespace descent {

ConstraintEvidence find_evidence(const ConstraintProblem& problem, Means means, Budget& budget) {
  GraphEvidence projected = find_evidence(project(problem, Projection::implied, budget), means, budget);
  if (projected.open_calls.empty() || means == Means::anchors) return {std::move(projected)};
  Elaboration elaboration = elaborate(problem, budget);
  return {find_evidence(elaboration.problem, means, budget), std::move(elaboration)};
}

}  // namespace descent

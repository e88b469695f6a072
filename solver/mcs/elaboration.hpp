#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/mcs/constraint.hpp"

namespace descent {

/// A size-change problem with the same verdict as a system of monotonicity constraints.
struct Elaboration {
  Problem problem;
  /// For each call, the constraint that it is a case of.
  std::vector<Index> origins;
};

[[nodiscard]] Elaboration elaborate(const ConstraintProblem& constraints, Budget& budget);

}  // namespace descent

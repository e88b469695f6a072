#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/mcs/constraint.hpp"

namespace descent {

/// A size-change problem with the same verdict as a system of monotonicity constraints.
struct Elaboration {
  Problem problem;
  /// For each call, the constraint that it is a case of.
  std::vector<Index> origins;
  /// For each function, the one that it is a case of, and the order among its parameters.
  std::vector<std::pair<Index, SizeChangeGraph>> cases{};
  /// It has only the cases that the entry leads to.
  bool is_from_entry = false;
};

[[nodiscard]] Elaboration elaborate(const ConstraintProblem& constraints, Budget& budget);

}  // namespace descent

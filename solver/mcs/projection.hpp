#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/mcs/constraint.hpp"

namespace descent {

/// The three ways of Fogarty and Vardi to turn a constraint into a size-change graph. Each keeps only
/// arcs from caller to callee: those stated, also those that follow by equalities, or all that follow.
enum class Projection : std::uint8_t { direct, equal, implied };

[[nodiscard]] SizeChangeGraph project(const Constraint& constraint, Projection projection);
[[nodiscard]] Problem project(const ConstraintProblem& problem, Projection projection, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/solve.hpp"

namespace descent {

/// Reduces the component to Büchi containment and runs a general containment method on it.
[[nodiscard]] Outcome solve_by_automata(const Component& component, const SolverOptions& options, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/buchi/containment.hpp"

namespace descent {

[[nodiscard]] ContainmentOutcome contains_by_portfolio(const Automaton& a, const Automaton& b, Budget& budget);

/// Its last stage, on trimmed automata: quotients by simulation, and then the full search.
[[nodiscard]] ContainmentOutcome contains_by_simulation(const Automaton& a, const Automaton& b, Budget& budget);

}  // namespace descent

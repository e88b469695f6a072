#pragma once

#include "descent/solver/buchi/automaton.hpp"

namespace descent {

/// Direct simulation. Row p has the states that can match every move of p, accepting whenever p's run
/// does. Such a state accepts all that p accepts.
[[nodiscard]] BitMatrix direct_simulation(const Automaton& automaton, Budget& budget);

/// Merges states that have the same moves into the same classes. Far cheaper than simulation.
[[nodiscard]] Automaton bisimulation_quotient(const Automaton& automaton, Budget& budget);

/// Merges states that simulate each other, and drops transitions that a better one makes needless.
[[nodiscard]] Automaton simulation_quotient(const Automaton& automaton, Budget& budget);

/// Both automata side by side, the first one's states first.
[[nodiscard]] Automaton disjoint_union(const Automaton& first, const Automaton& second);

}  // namespace descent

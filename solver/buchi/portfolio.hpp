#pragma once

#include "descent/solver/buchi/containment.hpp"
#include "descent/solver/buchi/guards.hpp"

namespace descent {

/// As for plain automata. The word is of the guards' letters.
[[nodiscard]] ContainmentOutcome decide_containment(const GuardedQuestion& question, const ContainmentOptions& options,
                                                    Budget& budget);

[[nodiscard]] ContainmentOutcome contains_by_portfolio(const GuardedQuestion& question, Budget& budget);

/// Its Ramsey search, alone.
[[nodiscard]] ContainmentOutcome contains_by_lassos(const GuardedQuestion& question, Budget& budget);

/// The last stage of that, on trimmed automata: quotients by simulation, and then the full search.
[[nodiscard]] ContainmentOutcome contains_by_simulation(const Automaton& a, const Automaton& b, Budget& budget);

}  // namespace descent

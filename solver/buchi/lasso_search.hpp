#pragma once

#include "descent/solver/buchi/containment.hpp"

namespace descent {

/// What simulation has shown, for use in subsumption.
struct SimulationHints {
  /// Row a has the states of B that simulate state a of A.
  BitMatrix covering;
  /// Row b has the states of B that b simulates.
  BitMatrix simulated;
};

/// Decides containment of a trimmed automaton, or says `unknown` after about `most_work`.
[[nodiscard]] ContainmentOutcome search_lassos(const Automaton& a, const Automaton& b, const SimulationHints* hints,
                                               std::uint64_t most_work, Budget& budget);

}  // namespace descent

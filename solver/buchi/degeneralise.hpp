#pragma once

#include "descent/solver/buchi/automaton.hpp"

namespace descent {

/// A run is accepted if it takes transitions of every set infinitely often.
struct GeneralisedAutomaton {
  Index letters = 0;
  Index states = 0;
  Index sets = 0;
  std::vector<Index> initial;
  std::vector<Transition> transitions;
  /// For each transition in turn, whether it is in each set.
  std::vector<bool> marks;
};

struct Degeneralised {
  Automaton automaton;
  /// For each state, the original one and a number that tells its copies apart.
  std::vector<Edge> origins;
};

[[nodiscard]] Degeneralised degeneralise(const GeneralisedAutomaton& generalised, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/buchi/automaton.hpp"
#include "descent/solver/graph/problem.hpp"
#include "descent/solver/names.hpp"

namespace descent {

enum class Reduction : std::uint8_t {
  /// Lee, Jones and Ben-Amram's: a waiting state per function, and two states per parameter.
  ljb,
  /// Fogarty and Vardi's: one waiting state, and two states per parameter position.
  compact
};

inline constexpr NameTable<Reduction, 2> reduction_names{{{Reduction::ljb, "ljb"}, {Reduction::compact, "compact"}}};

// The letters of both are the calls. A problem terminates exactly when the descent automaton accepts
// all words of the flow automaton.

/// Accepts the infinite call sequences.
[[nodiscard]] NamedAutomaton flow_automaton(const Problem& problem);
/// Among call sequences, accepts those with an infinitely descending thread.
[[nodiscard]] NamedAutomaton descent_automaton(const Problem& problem, Reduction reduction);

}  // namespace descent

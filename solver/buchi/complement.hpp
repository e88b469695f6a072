#pragma once

#include "descent/solver/buchi/automaton.hpp"

namespace descent {

/// The rank-based complement, trimmed. State names give each state's rank, and `*` to those that owe.
[[nodiscard]] NamedAutomaton complement(const NamedAutomaton& named, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/buchi/automaton.hpp"

namespace descent {

/// With one initial state, and names that RABIT and FORKLIFT can read. Every letter occurs in it.
[[nodiscard]] std::string to_ba(const NamedAutomaton& named, Budget& budget);

/// With `propositions`, the letters are HOA labels over them. Without, the letters are numbered in
/// binary, and each gets an alias.
[[nodiscard]] std::string to_hoa(const NamedAutomaton& named, const std::vector<std::string>* propositions,
                                 Budget& budget);

[[nodiscard]] std::string to_dot(const NamedAutomaton& named, Budget& budget);

}  // namespace descent

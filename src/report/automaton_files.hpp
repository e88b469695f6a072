#pragma once

#include "descent/solver/buchi/automaton.hpp"

namespace descent {

/// Renames letters so that RABIT and FORKLIFT can read them. RABIT splits a line at every `,`, `-` and `>`.
[[nodiscard]] std::vector<std::string> portable_letters(std::vector<std::string> letters);

/// With one initial state, and every letter. The letters must be portable, or have come from a `.ba` file.
[[nodiscard]] std::string to_ba(const NamedAutomaton& named, Budget& budget);

/// With `propositions`, the letters are HOA labels over them. Without, the letters are numbered in
/// binary, and each gets an alias.
[[nodiscard]] std::string to_hoa(const NamedAutomaton& named, const std::vector<std::string>* propositions,
                                 Budget& budget);

[[nodiscard]] std::string to_dot(const NamedAutomaton& named, Budget& budget);

}  // namespace descent

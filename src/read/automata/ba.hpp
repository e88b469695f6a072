#pragma once

#include "descent/solver/buchi/automaton.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

[[nodiscard]] NamedAutomaton read_ba(const Source& source, Budget& budget);

/// Renumbers the letters of both, so that equal names have equal numbers.
void share_letters(NamedAutomaton& first, NamedAutomaton& second);

}  // namespace descent

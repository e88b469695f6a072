#pragma once

#include "descent/solver/buchi/automaton.hpp"
#include "descent/src/read/automata/hoa.hpp"

namespace descent {

// Between the named letters of `.ba` and the propositions of `.hoa`, with the language kept.

/// An automaton that has `coded_letters`, over those letters again.
[[nodiscard]] NamedAutomaton over_coded_letters(const LabelledAutomaton& labelled, Budget& budget);

/// With a letter for each valuation, named like `{a=1 b=0}`. Refuses too many propositions.
[[nodiscard]] NamedAutomaton over_named_valuations(const LabelledAutomaton& labelled, Budget& budget);

/// Refuses two automata whose letters are named valuations of different propositions, since none would match.
void require_same_propositions(const NamedAutomaton& first, const NamedAutomaton& second);

}  // namespace descent

#pragma once

#include "descent/src/read/automata/hoa.hpp"

// Valuations are too many to list, so these turn labels into a few letters that each stand for many.

namespace descent {

/// Two automata over the same letters, with containment just as between the given ones. Propositions are
/// matched by name. Each letter is named by a conjunction whose valuations all do what the letter does.
[[nodiscard]] std::pair<NamedAutomaton, NamedAutomaton> letters_for_containment(const LabelledAutomaton& included,
                                                                                const LabelledAutomaton& including,
                                                                                Budget& budget);

/// The same automaton, over letters that partition all valuations. They are named by HOA labels.
[[nodiscard]] NamedAutomaton letters_for_all_valuations(const LabelledAutomaton& automaton, Budget& budget);

/// Accepts every word.
[[nodiscard]] LabelledAutomaton universal_labelled_automaton();

}  // namespace descent

#pragma once

#include "descent/solver/buchi/containment.hpp"
#include "descent/src/read/automata/hoa.hpp"

// Valuations are too many to list, so these work with a few letters that each stand for many.

namespace descent {

struct LabelledOutcome {
  ContainmentOutcome outcome;
  /// The names of the letters of its word. Each is a conjunction of propositions.
  std::vector<std::string> letters;
};

/// Propositions are matched by name.
[[nodiscard]] LabelledOutcome decide_containment(const LabelledAutomaton& included, const LabelledAutomaton& including,
                                                 const ContainmentOptions& options, Budget& budget);

/// The same automaton, over letters that partition all valuations. They are named by HOA labels.
[[nodiscard]] NamedAutomaton letters_for_all_valuations(const LabelledAutomaton& automaton, Budget& budget);

/// Accepts every word.
[[nodiscard]] LabelledAutomaton universal_labelled_automaton();

}  // namespace descent

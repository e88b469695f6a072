#pragma once

#include "descent/solver/sct/reduction.hpp"

namespace descent {

/// The descent automaton for readers. A thread's state is named by its parameter and by the arc that has led there, as
/// in `> n`. The compact reduction has one state for a position, which gets the names of all parameters there.
[[nodiscard]] NamedAutomaton descent_automaton_in_words(const Problem& problem, Reduction reduction);

/// A `tikzpicture`, laid out by Graphviz.
[[nodiscard]] std::string automaton_as_tikz(const NamedAutomaton& named, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"
#include "descent/analyzer/logic/reasoner.hpp"

namespace descent {

/// Graphs by which a recursion is well founded whatever its calls return, which makes its bodies equations.
[[nodiscard]] std::optional<Abstraction> prove_well_founded(Index component, Reasoner& reasoner);

/// Adds the equations and lemmas on the facts' topic that can be proved.
void prove_lemmas(Facts& facts, Reasoner& reasoner);

/// Whether some induction goes through where the assumption holds. It fills in the lemma's triggers and measure, and
/// tries any measure that it has first.
[[nodiscard]] bool holds_by_induction(Lemma& lemma, Term assumption, const Facts& in_hand, Reasoner& reasoner);

}  // namespace descent

#pragma once

#include "descent/analyzer/proof/proof.hpp"
#include "descent/analyzer/symbolic/term_copier.hpp"

namespace descent {

// These replace each term by its copy in another table.
void copy_terms(Abstraction& abstraction, TermCopier& copy);
/// From then on, its trees count their work against the budget.
void copy_terms(Proof& proof, TermCopier& copy, Budget& budget);

}  // namespace descent

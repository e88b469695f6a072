#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Summary candidates for rewrite systems that pick an item of a list and remove it: that a result is an item, that a
/// comparison is reflexive, and that a list shrinks if it has the item.
[[nodiscard]] std::vector<Term> membership_candidates(SymbolicProgram& symbolic, Index function);

}  // namespace descent

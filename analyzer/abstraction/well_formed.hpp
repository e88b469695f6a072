#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Summary candidates for rewrite systems that hold only of well-formed numbers and lists. On anything else
/// a function may get stuck, and a stuck term has size 0, so no lower bound holds in general.
/// `outcomes` are the constants that a predicate returns; it is empty for other functions.
[[nodiscard]] std::vector<Term> well_formed_candidates(SymbolicProgram& symbolic, Index function,
                                                       const std::vector<Index>& outcomes);

}  // namespace descent

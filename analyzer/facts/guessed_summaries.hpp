#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Runs a function, and gives the statements about its result that the runs bear out: those of the given ones that are
/// true of all, and tight bounds and memberships, some of them under a condition. None is proved yet.
[[nodiscard]] std::vector<Term> guess_summaries(Index function, std::vector<Term> given, SymbolicProgram& symbolic);

}  // namespace descent

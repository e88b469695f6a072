#pragma once

#include "descent/analyzer/proof/proof.hpp"

namespace descent {

/// Tries to prove that these call sites cannot recur for ever, with graphs of calls joined and split.
/// Returns the abstractions that terminate, one for each cycle that remains.
[[nodiscard]] std::optional<std::vector<Abstraction>> prove_by_unfolding(Abstractor& abstractor,
                                                                         const std::vector<Index>& sites,
                                                                         const SolverOptions& solver, Effort effort);

}  // namespace descent

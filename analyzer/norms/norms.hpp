#pragma once

#include "descent/analyzer/norms/proof.hpp"

namespace descent {

/// The top rung. It goes on from the abstraction of a recursion at `measures`, which was not enough.
[[nodiscard]] std::optional<NormProof> prove_by_norms(Abstractor& abstractor, const Abstraction& measured,
                                                      const SolverOptions& solver, Effort effort);

}  // namespace descent

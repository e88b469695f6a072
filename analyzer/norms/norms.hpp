#pragma once

#include "descent/analyzer/proof/proof.hpp"

namespace descent {

enum class NormFamily : std::uint8_t { sums, multiples, vectors, maxima, path_order, weighted_path_order };

/// What has been tried on one recursion, so that an attempt with more effort does not repeat it.
struct NormSearches {
  using Results = std::map<std::pair<NormFamily, std::vector<Pair>>, std::optional<Norm>>;

  std::shared_ptr<System> system;
  Results results;
};

/// The top rung. It goes on from the abstraction of a recursion at `measures`, which was not enough.
[[nodiscard]] std::optional<NormProof> prove_by_norms(Abstractor& abstractor, const Abstraction& measured,
                                                      const SolverOptions& solver, Effort effort,
                                                      NormSearches& searches);

}  // namespace descent

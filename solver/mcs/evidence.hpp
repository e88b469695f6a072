#pragma once

#include "descent/solver/mcs/elaboration.hpp"
#include "descent/solver/sct/evidence.hpp"

namespace descent {

/// Why monotonicity constraints terminate: evidence for their implied projection, or else for their elaboration.
struct ConstraintEvidence {
  GraphEvidence graphs;
  std::optional<Elaboration> elaboration{};
};

/// With `Means::anchors`, it is for the projection.
[[nodiscard]] ConstraintEvidence find_evidence(const ConstraintProblem& problem, Means means, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"

namespace descent {

/// The monotonicity constraint that a step's condition proves between the measures of its two ends,
/// or nothing if the condition cannot hold.
[[nodiscard]] std::optional<Constraint> prove_constraint(const Step& step, const std::vector<Term>& before,
                                                         const std::vector<Term>& after, Rung rung, Reasoner& reasoner);

}  // namespace descent

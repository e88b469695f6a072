#pragma once

#include "descent/solver/buchi/containment.hpp"

namespace descent {

/// A bound on ranks that loses no rejected word: 2 under reverse determinism, else twice the number of
/// states that do not accept.
[[nodiscard]] Index sufficient_rank(const Automaton& automaton);

[[nodiscard]] ContainmentOutcome contains_by_ranks(const Automaton& a, const Automaton& b,
                                                   const ContainmentOptions& options, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/buchi/containment.hpp"

namespace descent {

[[nodiscard]] ContainmentOutcome contains_by_portfolio(const Automaton& a, const Automaton& b, Budget& budget);

}  // namespace descent

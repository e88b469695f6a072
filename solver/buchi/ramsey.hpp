#pragma once

#include "descent/solver/buchi/containment.hpp"

namespace descent {

[[nodiscard]] ContainmentOutcome contains_by_double_graph(const Automaton& a, const Automaton& b, bool subsumption,
                                                          Budget& budget);
[[nodiscard]] ContainmentOutcome contains_by_single_graph(const Automaton& a, const Automaton& b, bool subsumption,
                                                          Budget& budget);

}  // namespace descent

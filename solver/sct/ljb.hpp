#pragma once

#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/outcome.hpp"
#include "descent/solver/sct/trace.hpp"

namespace descent {

[[nodiscard]] Outcome solve_ljb(const Component& component, Budget& budget, Trace* trace = nullptr);

/// Gives up after about `most_work`. The component need not be strongly connected.
[[nodiscard]] std::optional<Outcome> solve_ljb_within(const Component& component, std::uint64_t most_work,
                                                      Budget& budget, Trace* trace);

}  // namespace descent

#pragma once

#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/outcome.hpp"
#include "descent/solver/sct/trace.hpp"

namespace descent {

[[nodiscard]] Outcome solve_ljb_plain(const Component& component, Budget& budget, Trace* trace = nullptr);

/// The graphs of all paths, shortest first, even past a loop that fails. Nothing if there are more than `most`.
[[nodiscard]] std::optional<std::vector<Trace::Composition>> whole_closure(const Component& component, std::size_t most,
                                                                           Budget& budget);

}  // namespace descent

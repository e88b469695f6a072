#pragma once

#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/outcome.hpp"
#include "descent/solver/sct/trace.hpp"

namespace descent {

[[nodiscard]] Outcome solve_ljb_plain(const Component& component, Budget& budget, Trace* trace = nullptr);

}  // namespace descent

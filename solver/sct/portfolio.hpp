#pragma once

#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/outcome.hpp"

namespace descent {

[[nodiscard]] Outcome solve_by_portfolio(const Component& component, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/lower/function_values.hpp"
#include "descent/src/read/programs/query.hpp"

namespace descent {

/// Translates function values away, and numbers the call sites.
[[nodiscard]] Program lower(Program program, const FunctionValues& values, const Texts& texts, Budget& budget);

}  // namespace descent

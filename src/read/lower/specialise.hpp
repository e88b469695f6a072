#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/lower/function_values.hpp"
#include "descent/src/read/programs/query.hpp"

namespace descent {

/// Translates function values away, and numbers the call sites. Each function is copied for the functions that it is
/// passed, whose outer variables become its parameters, and lambdas are written out where they are called.
[[nodiscard]] Program specialise(Program program, const FunctionValues& values, const Texts& texts, Budget& budget);

}  // namespace descent

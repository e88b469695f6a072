#pragma once

#include "descent/src/read/lower/draft.hpp"
#include "descent/src/read/lower/plan.hpp"

namespace descent {

/// Copies each function for the forms that it is passed. The written ones keep their numbers.
[[nodiscard]] Draft make_copies(Code& code, const LoweringPlan& plan);

}  // namespace descent

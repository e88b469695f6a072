#pragma once

#include "descent/src/report/check_program.hpp"

namespace descent {

/// Some measures that descent prints name what a search has found, as `weight` and `unseen` do. A `decreases` that is
/// still open counts as proved if it is the very measure that the function's proof has.
void credit_printed_measures(ProgramReport& report);

}  // namespace descent

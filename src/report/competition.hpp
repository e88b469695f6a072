#pragma once

#include "descent/src/report/check_program.hpp"

namespace descent {

/// `YES`, `NO` or `MAYBE`, and the reason for a `MAYBE` that the verdict does not explain.
void write_competition_answer(Text& text, const ProgramReport& report);

}  // namespace descent

#pragma once

#include "descent/src/report/check_program.hpp"

namespace descent {

/// A recursion's calls, and then its proof step by step.
void explain_proof(Text& text, const ProgramReport& report, const Recursion& recursion, Abstractor& abstractor);

}  // namespace descent

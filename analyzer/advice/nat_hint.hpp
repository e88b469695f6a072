#pragma once

#include "descent/analyzer/ladder/analysis.hpp"

namespace descent {

/// If the loop runs through negative numbers, finds parameters whose `nat` contracts would give a proof.
[[nodiscard]] NatHint find_nat_hint(const Program& program, const Loop& loop, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/checker/rewriting/succession.hpp"

namespace descent::checker {

/// Whether it is an instance of one of the pairs, for the same call of the program.
[[nodiscard]] bool is_covered(const Rule& pair, const Pairs& pairs, Budget& budget);

// Each gives pairs that have an infinite chain if the group has one.
[[nodiscard]] Pairs by_narrowing(const Pairs& group, const Item& step, Rules& system);
[[nodiscard]] Pairs by_neighbours(const Pairs& group, const Item& step, Rules& system, const Succession& succession);

}  // namespace descent::checker

#pragma once

#include "descent/checker/rewriting/rules.hpp"

namespace descent::checker {

/// Requires that no pair of the group raises the step's rank, and returns those that need not lower it.
[[nodiscard]] Pairs by_norm(const Pairs& group, const Item& step, Rules& system);

}  // namespace descent::checker

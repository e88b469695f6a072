#pragma once

#include <optional>
#include "descent/analyzer/abstraction/abstraction.hpp"
#include "descent/model/value.hpp"

namespace descent {

/// The second call follows the first along the sites. If it has the same arguments but for some that no test on the way
/// depends on, such as an accumulator, or numbers that have passed all tests and move away from them, this gives a
/// recurrent condition that fixes the others.
[[nodiscard]] std::optional<Term> condition_for_repeat(const Invocation& first, const Invocation& second,
                                                       const std::vector<Index>& sites, Reasoner& reasoner);

}  // namespace descent

#pragma once

#include "descent/src/cli/methods.hpp"
#include "descent/src/report/comparison.hpp"

namespace descent {

/// Each run has its own budget and one thread, and shares no work with another, so that the times are fair.
[[nodiscard]] Comparison compare_methods(const Subject& subject, const Input& input, const std::vector<Method>& methods,
                                         bool with_reasons);

}  // namespace descent

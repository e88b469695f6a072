#pragma once

#include "descent/src/cli/options.hpp"
#include "descent/src/report/comparison.hpp"

namespace descent {

/// Runs every rung, or with `--solvers` every solver, and last of all `auto`. Each has its own budget and
/// shares no work with the others, so that the times are fair.
[[nodiscard]] Comparison compare_methods(const Subject& subject, const Input& input, const Options& options,
                                         bool with_reasons);

}  // namespace descent

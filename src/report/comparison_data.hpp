#pragma once

#include "descent/src/report/comparison.hpp"

// Comparisons for other programs: JSON, also read back, and CSV.

namespace descent {

[[nodiscard]] std::string to_json(const Comparison& comparison);

/// What a line of `compare --json` says. A problem that could not be compared has no columns, and only its verdict.
struct ComparisonLine {
  Comparison comparison;
  std::string verdict;
};
[[nodiscard]] std::vector<ComparisonLine> read_comparisons(std::string_view lines);

/// The wide form has columns for the spread of the times, and for a message.
[[nodiscard]] std::string csv_header(bool is_wide);
/// A line for each cell. The whole problem has an empty function name.
[[nodiscard]] std::string to_csv(const Comparison& comparison, bool with_functions, bool is_wide);
[[nodiscard]] std::string csv_failure(const Subject& subject, std::string_view verdict, bool is_wide);

}  // namespace descent

#pragma once

#include "descent/src/report/comparison.hpp"

namespace descent {

/// A row for each function, and the reasons.
void write_details(Text& text, const Comparison& comparison);
/// A row for each problem, and totals.
void write_overview(Text& text, const std::vector<Comparison>& comparisons);

/// Its verdict, or the limit that it has reached.
[[nodiscard]] std::string outcome_text(const Comparison::Cell& cell);

}  // namespace descent

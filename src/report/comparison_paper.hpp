#pragma once

#include "descent/src/report/comparison.hpp"
#include "descent/src/report/plot.hpp"

// Comparisons as a paper shows them.

namespace descent {

/// For `\input`, without packages: the totals, and then the problems on which the columns differ.
[[nodiscard]] std::string latex_tables(const std::vector<Comparison>& comparisons, std::size_t left_out);
/// For each column, the time within which it settles each of so many problems.
[[nodiscard]] Plot cactus_plot(const std::vector<Comparison>& comparisons);
/// For each problem, the time of each later column over that of the first.
[[nodiscard]] Plot scatter_plot(const std::vector<Comparison>& comparisons);

}  // namespace descent

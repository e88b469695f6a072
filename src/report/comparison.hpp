#pragma once

#include "descent/src/report/errors.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

/// One problem under several abstractions, or several solvers.
struct Comparison {
  struct Cell {
    std::string verdict = "unknown";
    std::optional<Limit> limit{};
    std::size_t arcs = 0;
    bool reverse_deterministic = true;
    std::uint64_t explored = 0;
    double seconds = 0;
    /// For a rung that does not prove it: whether it does with calling contexts.
    bool is_proved_with_contexts = false;
  };
  struct Row {
    std::string name;
    std::vector<Cell> cells{};
    /// The first column that proves it, and what that column has that the one before lacks.
    Index first_success = no_index;
    std::vector<std::string> reasons{};
  };

  Subject subject;
  bool of_solvers = false;
  std::vector<std::string> columns{};
  Row whole{};
  /// Empty for a graph problem.
  std::vector<Row> functions{};
};

/// A row for each function, and the reasons.
void write_details(Text& text, const Comparison& comparison);
/// A row for each problem, and totals.
void write_overview(Text& text, const std::vector<Comparison>& comparisons);
[[nodiscard]] std::string to_json(const Comparison& comparison);

[[nodiscard]] std::string csv_header();
/// A line for each cell. The whole problem has an empty function name.
[[nodiscard]] std::string to_csv(const Comparison& comparison, bool with_functions);
[[nodiscard]] std::string csv_failure(const Subject& subject, std::string_view verdict);

}  // namespace descent

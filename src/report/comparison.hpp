#pragma once

#include "descent/solver/graph/problem.hpp"
#include "descent/src/read/input.hpp"
#include "descent/src/report/errors.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

/// The times of repeated runs. There is at least one.
struct Timings {
  std::vector<double> runs{0};

  [[nodiscard]] double median() const;
  [[nodiscard]] double least() const { return *std::min_element(runs.begin(), runs.end()); }
  [[nodiscard]] double most() const { return *std::max_element(runs.begin(), runs.end()); }
  /// Of the sample. It is 0 for one run.
  [[nodiscard]] double deviation() const;
  /// Adds run to run. What has had fewer runs counts with its last.
  void add(const Timings& other);
};

/// One problem under several abstractions, or several solvers.
struct Comparison {
  /// An arc of an external abstraction that is not proved. With a counterexample, it is false.
  struct Doubt {
    std::string call;
    std::string arc;
    std::string counterexample;
    std::string message;
  };
  struct Cell {
    /// An external abstraction may also be `unsound`, or end in an `error`.
    std::string verdict = "unknown";
    std::optional<Limit> limit{};
    std::size_t arcs = 0;
    bool reverse_deterministic = true;
    std::uint64_t explored = 0;
    Timings time{};
    /// For a rung that does not prove it: whether it does with calling contexts.
    bool is_proved_with_contexts = false;
    /// Why an external abstraction does not prove it.
    std::string message{};
    std::vector<Doubt> doubts{};

    /// Adds the arcs of their recursions, and notes any fan-in.
    void count_graphs(const Problem& graphs);
    [[nodiscard]] bool is_proved() const { return verdict == "terminates"; }
    [[nodiscard]] bool is_refuted() const { return verdict == "loops" || verdict == "no-descent"; }
    [[nodiscard]] bool is_settled() const { return is_proved() || is_refuted(); }
  };
  struct Row {
    std::string name;
    std::vector<Cell> cells{};
    /// The first column that proves it, and what that column has that the one before lacks.
    Index first_success = no_index;
    std::vector<std::string> reasons{};

    void add(Cell cell);
  };

  Subject subject;
  bool of_solvers = false;
  std::vector<std::string> columns{};
  Row whole{};
  /// Empty for a graph problem.
  std::vector<Row> functions{};
};

/// One column, over all problems.
struct ColumnTotals {
  std::string name;
  std::size_t proved = 0;
  std::size_t refuted = 0;
  std::size_t unsound = 0;
  std::size_t errors = 0;
  std::size_t limited = 0;
  std::size_t reverse_deterministic = 0;
  /// Arcs, or for a solver what it has explored.
  std::uint64_t size = 0;
  Timings time{};
};

[[nodiscard]] std::vector<ColumnTotals> totals_of(const std::vector<Comparison>& comparisons);

}  // namespace descent

#include "descent/src/report/comparison.hpp"

#include <cmath>
#include <numeric>

#include "descent/solver/sct/reverse_determinism.hpp"

namespace descent {

double Timings::median() const {
  std::vector<double> sorted = runs;
  std::sort(sorted.begin(), sorted.end());
  return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
}

double Timings::deviation() const {
  const auto count = static_cast<double>(runs.size());
  const double mean = std::accumulate(runs.begin(), runs.end(), 0.0) / count;
  double squares = 0;
  for (const double run : runs) squares += (run - mean) * (run - mean);
  return std::sqrt(squares / std::max(1.0, count - 1));
}

void Timings::add(const Timings& other) {
  runs.resize(std::max(runs.size(), other.runs.size()), double{runs.back()});
  for (std::size_t run = 0; run < runs.size(); ++run) runs[run] += other.runs[std::min(run, other.runs.size() - 1)];
}

void Comparison::Cell::count_graphs(const Problem& graphs) {
  for (const Component& component : Component(graphs).split()) {
    arcs += component.arcs().size();
    reverse_deterministic = reverse_deterministic && is_reverse_deterministic(component);
  }
}

void Comparison::Row::add(Cell cell) {
  if (cell.is_proved() && first_success == no_index) first_success = count_of(cells);
  cells.push_back(std::move(cell));
}

std::vector<ColumnTotals> totals_of(const std::vector<Comparison>& comparisons) {
  std::vector<ColumnTotals> totals;
  for (const Comparison& comparison : comparisons) {
    for (Index c = 0; c < comparison.columns.size(); ++c) {
      if (c == totals.size()) totals.push_back({comparison.columns[c]});
      const Comparison::Cell& cell = comparison.whole.cells[c];
      ColumnTotals& total = totals[c];
      total.proved += cell.is_proved() ? 1 : 0;
      total.refuted += cell.is_refuted() ? 1 : 0;
      total.unsound += cell.verdict == "unsound" ? 1 : 0;
      total.errors += cell.verdict == "error" ? 1 : 0;
      total.limited += cell.limit ? 1 : 0;
      total.reverse_deterministic += cell.reverse_deterministic && !cell.limit && cell.verdict != "error" ? 1 : 0;
      total.size += comparison.of_solvers ? cell.explored : cell.arcs;
      total.time.add(cell.time);
    }
  }
  return totals;
}

}  // namespace descent

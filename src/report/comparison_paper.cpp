#include "descent/src/report/comparison_paper.hpp"

#include <cmath>

#include "descent/src/report/comparison_text.hpp"
#include "descent/src/report/escape.hpp"

namespace descent {
namespace {

using TexRows = std::vector<std::vector<std::string>>;

/// A tabular does not break across pages.
constexpr std::size_t most_problems_listed = 30;
constexpr std::size_t longest_tex_name = 40;

std::string typewritten(std::string_view name) { return "\\texttt{" + tex_text(name) + "}"; }

std::string tabular(const TexRows& rows, const std::string& note) {
  std::string text = "\\begin{tabular}{l" + std::string(rows.front().size() - 1, 'r') + "}\n\\hline\n";
  for (const std::vector<std::string>& row : rows)
    text += join(row, " & ") + (&row == &rows.front() ? " \\\\\n\\hline\n" : " \\\\\n");
  return text + fmt::format("\\hline\n\\multicolumn{{{}}}{{l}}{{\\footnotesize {}}} \\\\\n\\end{{tabular}}\n",
                            rows.front().size(), note);
}

std::string three_digits(double value) {
  return fmt::format("{:.{}f}", value,
                     value <= 0 ? 0 : std::clamp(2 - static_cast<int>(std::floor(std::log10(value))), 0, 6));
}

std::string totals_table(const std::vector<Comparison>& comparisons, std::size_t left_out) {
  const std::vector<ColumnTotals> totals = totals_of(comparisons);
  const bool of_solvers = comparisons.front().of_solvers;
  TexRows rows(totals.size() + 1);
  const auto add = [&](const std::string& title, auto describe) {
    rows.front().push_back(title);
    for (std::size_t c = 0; c < totals.size(); ++c) rows[c + 1].push_back(describe(totals[c]));
  };
  const auto add_count = [&](const std::string& title, auto ColumnTotals::*count, bool is_shown_if_zero) {
    if (is_shown_if_zero || std::ranges::any_of(totals, [&](const ColumnTotals& each) { return each.*count > 0; }))
      add(title, [&](const ColumnTotals& each) { return std::to_string(each.*count); });
  };
  add(of_solvers ? "Solver" : "Abstraction", [](const ColumnTotals& each) { return typewritten(each.name); });
  add_count("Proved", &ColumnTotals::proved, true);
  add_count("Refuted", &ColumnTotals::refuted, false);
  add_count("Unsound", &ColumnTotals::unsound, false);
  add_count("Errors", &ColumnTotals::errors, false);
  add_count("At a limit", &ColumnTotals::limited, false);
  if (!of_solvers) add_count("RD", &ColumnTotals::reverse_deterministic, true);
  add_count(of_solvers ? "Explored" : "Arcs", &ColumnTotals::size, true);
  add("Time (s)", [](const ColumnTotals& each) { return three_digits(each.time.median()); });
  std::size_t runs = 1;
  for (const ColumnTotals& each : totals) runs = std::max(runs, each.time.runs.size());
  if (runs > 1)
    add("Range (s)", [](const ColumnTotals& each) {
      return three_digits(each.time.least()) + "--" + three_digits(each.time.most());
    });
  return tabular(rows, counted(comparisons.size(), "problem") +
                           (left_out == 0 ? "" : fmt::format(", and {} left out", left_out)) +
                           (runs == 1 ? "." : fmt::format("; medians of {} runs.", runs)) +
                           (of_solvers ? "" : " RD: reverse-deterministic."));
}

std::string differences_table(const std::vector<Comparison>& comparisons) {
  TexRows rows{describe_each(comparisons.front().columns, typewritten)};
  rows.front().insert(rows.front().begin(), "Problem");
  std::size_t differing = 0;
  for (const Comparison& comparison : comparisons) {
    std::vector<std::string> outcomes = describe_each(comparison.whole.cells, outcome_text);
    if (std::ranges::count(outcomes, outcomes.front()) == std::ssize(outcomes) || ++differing > most_problems_listed)
      continue;
    const std::string path = comparison.subject.text();
    outcomes.insert(outcomes.begin(), typewritten(count_characters(path) <= longest_tex_name
                                                      ? path
                                                      : shortened(path.substr(path.rfind('/') + 1), longest_tex_name)));
    rows.push_back(std::move(outcomes));
  }
  if (differing == 0) return {};
  const std::string share =
      differing > most_problems_listed ? fmt::format("The first {} of the", most_problems_listed) : "The";
  return "\n\\medskip\n" +
         tabular(rows, fmt::format("{} {} on which they differ.", share, counted(differing, "problem")));
}

double settling_time(const Comparison::Cell& cell) { return cell.is_settled() ? cell.time.median() : INFINITY; }

}  // namespace

std::string latex_tables(const std::vector<Comparison>& comparisons, std::size_t left_out) {
  return totals_table(comparisons, left_out) + differences_table(comparisons);
}

Plot cactus_plot(const std::vector<Comparison>& comparisons) {
  Plot plot{Plot::Kind::cactus, fmt::format("problems settled, of {}", comparisons.size()), "time for each"};
  const std::vector<std::string>& columns = comparisons.front().columns;
  for (Index c = 0; c < columns.size(); ++c) {
    std::vector<double> times;
    for (const Comparison& comparison : comparisons) {
      if (comparison.whole.cells[c].is_settled()) times.push_back(settling_time(comparison.whole.cells[c]));
    }
    std::sort(times.begin(), times.end());
    Plot::Series& series = plot.series.emplace_back(Plot::Series{fmt::format("{} ({})", columns[c], times.size())});
    for (const double time : times) series.points.push_back({static_cast<double>(series.points.size() + 1), time});
  }
  return plot;
}

Plot scatter_plot(const std::vector<Comparison>& comparisons) {
  const std::vector<std::string>& columns = comparisons.front().columns;
  Plot plot{Plot::Kind::scatter, columns.front(), columns.size() == 2 ? columns.back() : "the others"};
  for (Index c = 1; c < columns.size(); ++c) {
    Plot::Series& series = plot.series.emplace_back(Plot::Series{columns[c]});
    for (const Comparison& comparison : comparisons)
      series.points.push_back(
          {settling_time(comparison.whole.cells.front()), settling_time(comparison.whole.cells[c])});
  }
  return plot;
}

}  // namespace descent

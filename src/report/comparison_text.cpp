#include "descent/src/report/comparison_text.hpp"

namespace descent {
namespace {

using Table = std::vector<std::vector<std::string>>;

std::string verdict_text(const Text& text, const Comparison::Cell& cell) {
  return cell.limit ? outcome_text(cell) : text.verdict(cell.verdict) + (cell.is_proved_with_contexts ? "+" : "");
}

std::string spread_text(const Timings& time) {
  return fmt::format("{} to {}", duration_text(time.least()), duration_text(time.most()));
}

void write_legend(Text& text, const std::vector<Comparison>& comparisons, bool with_functions) {
  const auto has_mark = [](const Comparison::Row& row) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [](const Comparison::Cell& cell) { return cell.is_proved_with_contexts; });
  };
  for (const Comparison& each : comparisons) {
    if (has_mark(each.whole) || (with_functions && std::ranges::any_of(each.functions, has_mark)))
      return text.line(0, "+ With --contexts, that rung proves it.");
  }
}

void write_row(Text& text, const Comparison& comparison, const Comparison::Row& row, std::string_view title) {
  text.gap();
  text.line(0, "{}", text.bold(title));
  Table table{{"abstraction", "verdict", "arcs", "reverse-deterministic", "time"}};
  if (comparison.of_solvers) table = {{"solver", "verdict", "explored", "time"}};
  const bool is_repeated =
      std::ranges::any_of(row.cells, [](const Comparison::Cell& cell) { return cell.time.runs.size() > 1; });
  if (is_repeated) table.front().emplace_back("spread");
  for (Index c = 0; c < row.cells.size(); ++c) {
    const Comparison::Cell& cell = row.cells[c];
    table.push_back({comparison.columns[c], verdict_text(text, cell),
                     std::to_string(comparison.of_solvers ? cell.explored : cell.arcs)});
    if (!comparison.of_solvers) table.back().emplace_back(cell.reverse_deterministic ? "yes" : "no");
    table.back().push_back(duration_text(cell.time.median()));
    if (is_repeated) table.back().push_back(spread_text(cell.time));
  }
  text.table(2, table);
  if (row.reasons.empty()) return;
  text.line(2, "{} is the first to succeed, by:", comparison.columns[row.first_success]);
  for (const std::string& reason : row.reasons) text.line(4, "{}", reason);
}

/// What an external abstraction has done wrong. With `in_full`, also why it proves nothing, and all its doubtful arcs.
void write_messages(Text& text, const Comparison& comparison, bool in_full) {
  for (Index c = 0; c < comparison.columns.size(); ++c) {
    const Comparison::Cell& cell = comparison.whole.cells[c];
    if (cell.message.empty() || !(in_full || cell.verdict != "unknown" || !cell.doubts.empty())) continue;
    const std::string title = (in_full ? "" : comparison.subject.text() + ": ") + comparison.columns[c];
    if (!in_full || cell.doubts.size() < 2 || cell.verdict == "error") {
      text.line(0, "{}: {}: {}", title, outcome_text(cell), cell.message);
      continue;
    }
    text.line(0, "{}: {}:", title, outcome_text(cell));
    for (const Comparison::Doubt& doubt : cell.doubts) text.line(2, "in {}, {}", doubt.call, doubt.message);
  }
}

}  // namespace

std::string outcome_text(const Comparison::Cell& cell) {
  return cell.limit ? fmt::format("out of {}", name_of(*cell.limit)) : cell.verdict;
}

void write_details(Text& text, const Comparison& comparison) {
  if (comparison.functions.size() > 1) {
    Table table{{"function"}};
    table[0].insert(table[0].end(), comparison.columns.begin(), comparison.columns.end());
    for (const Comparison::Row& row : comparison.functions) {
      table.push_back(describe_each(row.cells, [&](const Comparison::Cell& cell) { return verdict_text(text, cell); }));
      table.back().insert(table.back().begin(), row.name);
    }
    text.table(0, table);
  }
  for (const Comparison::Row& row : comparison.functions) write_row(text, comparison, row, row.name);
  if (comparison.functions.empty()) write_row(text, comparison, comparison.whole, comparison.subject.text());
  write_legend(text, {comparison}, true);
  write_messages(text, comparison, true);
}

void write_overview(Text& text, const std::vector<Comparison>& comparisons) {
  if (comparisons.empty()) return;
  const std::vector<std::string>& columns = comparisons.front().columns;
  Table table{{"file"}};
  table[0].insert(table[0].end(), columns.begin(), columns.end());
  for (const Comparison& comparison : comparisons) {
    table.push_back(
        describe_each(comparison.whole.cells, [&](const Comparison::Cell& cell) { return verdict_text(text, cell); }));
    table.back().insert(table.back().begin(), comparison.subject.text());
  }
  const std::vector<ColumnTotals> totals = totals_of(comparisons);
  const auto add_row = [&](std::string_view title, auto describe) {
    table.push_back(describe_each(totals, describe));
    table.back().insert(table.back().begin(), text.bold(title));
  };
  const auto add_count = [&](std::string_view title, auto ColumnTotals::*count, bool is_shown_if_zero = true) {
    if (is_shown_if_zero || std::ranges::any_of(totals, [&](const ColumnTotals& each) { return each.*count > 0; }))
      add_row(title, [&](const ColumnTotals& each) { return std::to_string(each.*count); });
  };
  const bool of_solvers = comparisons.front().of_solvers;
  add_count(fmt::format("proved, of {}", comparisons.size()), &ColumnTotals::proved);
  add_count("refuted", &ColumnTotals::refuted);
  add_count("unsound", &ColumnTotals::unsound, false);
  add_count("errors", &ColumnTotals::errors, false);
  if (!of_solvers) add_count("reverse-deterministic", &ColumnTotals::reverse_deterministic);
  add_count(of_solvers ? "explored" : "arcs", &ColumnTotals::size);
  add_row("time", [](const ColumnTotals& each) { return duration_text(each.time.median()); });
  if (std::ranges::any_of(totals, [](const ColumnTotals& each) { return each.time.runs.size() > 1; })) {
    add_row("fastest run", [](const ColumnTotals& each) { return duration_text(each.time.least()); });
    add_row("slowest run", [](const ColumnTotals& each) { return duration_text(each.time.most()); });
  }
  text.table(0, table);
  write_legend(text, comparisons, false);
  for (const Comparison& comparison : comparisons) write_messages(text, comparison, false);
}

}  // namespace descent

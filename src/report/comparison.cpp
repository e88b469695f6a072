#include "descent/src/report/comparison.hpp"

#include "descent/src/report/escape.hpp"
#include "descent/src/report/json.hpp"

namespace descent {
namespace {

using Table = std::vector<std::vector<std::string>>;

std::string verdict_text(const Text& text, const Comparison::Cell& cell) {
  if (cell.is_proved_with_contexts) return text.verdict(cell.verdict) + "+";
  return cell.limit ? fmt::format("out of {}", name_of(*cell.limit)) : text.verdict(cell.verdict);
}

void write_legend(Text& text, const std::vector<Comparison>& comparisons) {
  const auto has_mark = [](const Comparison::Row& row) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [](const Comparison::Cell& cell) { return cell.is_proved_with_contexts; });
  };
  for (const Comparison& each : comparisons) {
    if (has_mark(each.whole) || std::any_of(each.functions.begin(), each.functions.end(), has_mark))
      return text.line(0, "+ With --contexts, that rung proves it.");
  }
}

void write_row(Text& text, const Comparison& comparison, const Comparison::Row& row, std::string_view title) {
  text.gap();
  text.line(0, "{}", text.bold(title));
  Table table{{"abstraction", "verdict", "arcs", "reverse-deterministic", "time"}};
  if (comparison.of_solvers) table = {{"solver", "verdict", "explored", "time"}};
  for (Index c = 0; c < row.cells.size(); ++c) {
    const Comparison::Cell& cell = row.cells[c];
    table.push_back({comparison.columns[c], verdict_text(text, cell),
                     std::to_string(comparison.of_solvers ? cell.explored : cell.arcs)});
    if (!comparison.of_solvers) table.back().emplace_back(cell.reverse_deterministic ? "yes" : "no");
    table.back().push_back(duration_text(cell.seconds));
  }
  text.table(2, table);
  if (row.reasons.empty()) return;
  text.line(2, "{} is the first to succeed, by:", comparison.columns[row.first_success]);
  for (const std::string& reason : row.reasons) text.line(4, "{}", reason);
}

void write_row(Json& json, const Comparison& comparison, const Comparison::Row& row) {
  json.key("results").objects(first_indices(row.cells.size()), [&](Index c) {
    const Comparison::Cell& cell = row.cells[c];
    json.field(comparison.of_solvers ? "solver" : "abstraction", comparison.columns[c]);
    json.field("verdict", cell.verdict);
    if (cell.is_proved_with_contexts) json.field("with_contexts", "terminates");
    if (cell.limit) json.field("limit", name_of(*cell.limit));
    json.field("arcs", cell.arcs);
    json.field("reverse_deterministic", cell.reverse_deterministic);
    json.field("explored", cell.explored);
    json.field("seconds", cell.seconds);
  });
  if (row.first_success != no_index) json.field("first_success", comparison.columns[row.first_success]);
  if (!row.reasons.empty()) json.key("reasons").array(row.reasons);
}

std::string csv_rows(const Comparison& comparison, const Comparison::Row& row) {
  std::string lines;
  for (Index c = 0; c < row.cells.size(); ++c) {
    const Comparison::Cell& cell = row.cells[c];
    lines += fmt::format("{},{},{},{},{},{},{},{},{:.6f}\n", csv_cell(comparison.subject.text()), csv_cell(row.name),
                         comparison.columns[c], cell.verdict, cell.limit ? name_of(*cell.limit) : "", cell.arcs,
                         cell.reverse_deterministic, cell.explored, cell.seconds);
  }
  return lines;
}

}  // namespace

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
  write_legend(text, {comparison});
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
  const auto add_total = [&](std::string_view title, auto amount, auto show) {
    table.push_back({text.bold(title)});
    for (Index c = 0; c < columns.size(); ++c) {
      double total = 0;
      for (const Comparison& comparison : comparisons) total += static_cast<double>(amount(comparison.whole.cells[c]));
      table.back().push_back(show(total));
    }
  };
  const auto whole_number = [](double total) { return fmt::format("{:.0f}", total); };
  add_total(
      fmt::format("proved, of {}", comparisons.size()),
      [](const Comparison::Cell& cell) { return cell.verdict == "terminates"; }, whole_number);
  add_total(
      "refuted", [](const Comparison::Cell& cell) { return cell.verdict != "terminates" && cell.verdict != "unknown"; },
      whole_number);
  const bool of_solvers = comparisons.front().of_solvers;
  add_total(
      of_solvers ? "explored" : "arcs",
      [&](const Comparison::Cell& cell) { return of_solvers ? cell.explored : cell.arcs; }, whole_number);
  add_total(
      "time", [](const Comparison::Cell& cell) { return cell.seconds; }, duration_text);
  text.table(0, table);
  write_legend(text, comparisons);
}

std::string to_json(const Comparison& comparison) {
  Json json;
  json.object([&] {
    write_subject(json, comparison.subject);
    json.field("verdict", comparison.whole.cells.back().verdict);
    write_row(json, comparison, comparison.whole);
    json.key("functions").objects(comparison.functions, [&](const Comparison::Row& row) {
      json.field("name", row.name);
      write_row(json, comparison, row);
    });
  });
  return json.line();
}

std::string csv_header() { return "file,function,method,verdict,limit,arcs,reverse_deterministic,explored,seconds\n"; }

std::string to_csv(const Comparison& comparison, bool with_functions) {
  std::string lines = csv_rows(comparison, comparison.whole);
  for (const Comparison::Row& row : comparison.functions) lines += with_functions ? csv_rows(comparison, row) : "";
  return lines;
}

std::string csv_failure(const Subject& subject, std::string_view verdict) {
  return fmt::format("{},,,{},,,,,\n", csv_cell(subject.text()), verdict);
}

}  // namespace descent

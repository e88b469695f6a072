#include "descent/src/report/comparison_data.hpp"

#include "descent/src/read/text/json_tree.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/json.hpp"

namespace descent {
namespace {

void write_doubt(Json& json, const Comparison::Doubt& doubt) {
  json.field("call", doubt.call);
  json.field("arc", doubt.arc);
  if (!doubt.counterexample.empty()) json.field("counterexample", doubt.counterexample);
}

void write_cell(Json& json, const Comparison::Cell& cell) {
  json.field("verdict", cell.verdict);
  if (cell.is_proved_with_contexts) json.field("with_contexts", "terminates");
  if (cell.limit) json.field("limit", name_of(*cell.limit));
  json.field("arcs", cell.arcs);
  json.field("reverse_deterministic", cell.reverse_deterministic);
  json.field("explored", cell.explored);
  json.field("seconds", cell.time.median());
  if (cell.time.runs.size() > 1) {
    json.field("least_seconds", cell.time.least());
    json.field("most_seconds", cell.time.most());
    json.field("deviation_seconds", cell.time.deviation());
    json.key("runs").array(cell.time.runs);
  }
  if (!cell.message.empty()) json.field("message", cell.message);
  if (cell.doubts.empty()) return;
  write_doubt(json, *std::ranges::max_element(
                        cell.doubts, {}, [](const Comparison::Doubt& each) { return !each.counterexample.empty(); }));
  json.key("unproved_arcs").objects(cell.doubts, [&](const Comparison::Doubt& doubt) {
    write_doubt(json, doubt);
    json.field("message", doubt.message);
  });
}

void write_results(Json& json, const Comparison& comparison, const Comparison::Row& row) {
  json.key("results").objects(first_indices(row.cells.size()), [&](Index c) {
    json.field(comparison.of_solvers ? "solver" : "abstraction", comparison.columns[c]);
    write_cell(json, row.cells[c]);
  });
  if (row.first_success != no_index) json.field("first_success", comparison.columns[row.first_success]);
  if (!row.reasons.empty()) json.key("reasons").array(row.reasons);
}

/// The default where it is left out.
template <class Type>
Type member_of(const JsonValue& object, std::string_view key) {
  const JsonValue* const value = object.member(key);
  return value != nullptr && value->as<Type>() != nullptr ? *value->as<Type>() : Type{};
}

double seconds_in(const JsonValue* value) {
  return value->as<double>() != nullptr ? *value->as<double>()
                                        : static_cast<double>(std::get<std::uint64_t>(value->content));
}

Comparison::Cell read_cell(const JsonValue& json) {
  Comparison::Cell cell{.verdict = member_of<std::string>(json, "verdict"),
                        .arcs = member_of<std::uint64_t>(json, "arcs"),
                        .reverse_deterministic = member_of<bool>(json, "reverse_deterministic"),
                        .explored = member_of<std::uint64_t>(json, "explored"),
                        .time = {{seconds_in(json.member("seconds"))}},
                        .is_proved_with_contexts = json.member("with_contexts") != nullptr,
                        .message = member_of<std::string>(json, "message")};
  for (const Limit limit : {Limit::time, Limit::memory, Limit::cancelled}) {
    if (name_of(limit) == member_of<std::string>(json, "limit")) cell.limit = limit;
  }
  if (json.member("runs") != nullptr) cell.time.runs.clear();
  for (const JsonValue* const run : member_of<JsonValue::Array>(json, "runs"))
    cell.time.runs.push_back(seconds_in(run));
  for (const JsonValue* const doubt : member_of<JsonValue::Array>(json, "unproved_arcs")) {
    const auto text = [&](std::string_view key) { return member_of<std::string>(*doubt, key); };
    cell.doubts.push_back({text("call"), text("arc"), text("counterexample"), text("message")});
  }
  return cell;
}

Comparison::Row read_row(const JsonValue& json, std::string name) {
  Comparison::Row row{std::move(name)};
  for (const JsonValue* const result : member_of<JsonValue::Array>(json, "results")) row.add(read_cell(*result));
  for (const JsonValue* const reason : member_of<JsonValue::Array>(json, "reasons"))
    row.reasons.push_back(std::get<std::string>(reason->content));
  return row;
}

Comparison read_comparison(const JsonValue& json) {
  Comparison comparison{.subject = {member_of<std::string>(json, "file")}, .whole = read_row(json, {})};
  if (json.member("name") != nullptr) comparison.subject.name = member_of<std::string>(json, "name");
  for (const JsonValue* const result : member_of<JsonValue::Array>(json, "results")) {
    comparison.of_solvers = result->member("solver") != nullptr;
    comparison.columns.push_back(member_of<std::string>(*result, comparison.of_solvers ? "solver" : "abstraction"));
  }
  for (const JsonValue* const function : member_of<JsonValue::Array>(json, "functions"))
    comparison.functions.push_back(read_row(*function, member_of<std::string>(*function, "name")));
  return comparison;
}

std::string csv_rows(const Comparison& comparison, const Comparison::Row& row, bool is_wide) {
  std::string lines;
  for (Index c = 0; c < row.cells.size(); ++c) {
    const Comparison::Cell& cell = row.cells[c];
    lines += fmt::format("{},{},{},{},{},{},{},{},{:.6f}", csv_cell(comparison.subject.text()), csv_cell(row.name),
                         csv_cell(comparison.columns[c]), cell.verdict, cell.limit ? name_of(*cell.limit) : "",
                         cell.arcs, cell.reverse_deterministic, cell.explored, cell.time.median());
    if (is_wide) {
      lines += fmt::format(",{},{:.6f},{:.6f},{:.6f},{}", cell.time.runs.size(), cell.time.least(), cell.time.most(),
                           cell.time.deviation(), csv_cell(cell.message));
    }
    lines += '\n';
  }
  return lines;
}

}  // namespace

std::string to_json(const Comparison& comparison) {
  const std::vector<Comparison::Cell>& cells = comparison.whole.cells;
  const auto settled =
      std::find_if(cells.rbegin(), cells.rend(), [](const Comparison::Cell& cell) { return cell.is_settled(); });
  Json json;
  json.object([&] {
    write_subject(json, comparison.subject);
    json.field("verdict", settled == cells.rend() ? "unknown" : settled->verdict);
    write_results(json, comparison, comparison.whole);
    json.key("functions").objects(comparison.functions, [&](const Comparison::Row& row) {
      json.field("name", row.name);
      write_results(json, comparison, row);
    });
  });
  return json.line();
}

std::vector<ComparisonLine> read_comparisons(std::string_view lines) {
  std::vector<ComparisonLine> all;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(std::min(lines.size(), line.size() + 1));
    const JsonTree tree(line);
    if (tree.root() == nullptr) throw std::logic_error("a comparison does not read back");
    all.push_back({read_comparison(*tree.root()), member_of<std::string>(*tree.root(), "verdict")});
  }
  return all;
}

std::string csv_header(bool is_wide) {
  return fmt::format("file,function,method,verdict,limit,arcs,reverse_deterministic,explored,seconds{}\n",
                     is_wide ? ",runs,least_seconds,most_seconds,deviation_seconds,message" : "");
}

std::string to_csv(const Comparison& comparison, bool with_functions, bool is_wide) {
  std::string lines = csv_rows(comparison, comparison.whole, is_wide);
  for (const Comparison::Row& row : comparison.functions)
    lines += with_functions ? csv_rows(comparison, row, is_wide) : "";
  return lines;
}

std::string csv_failure(const Subject& subject, std::string_view verdict, bool is_wide) {
  return fmt::format("{},,,{},,,,,{}\n", csv_cell(subject.text()), verdict, is_wide ? ",,,,," : "");
}

}  // namespace descent

#include "descent/src/report/sarif.hpp"

#include "descent/src/report/json.hpp"

namespace descent {

namespace {

constexpr std::array<std::string_view, concern_names.size()> rule_descriptions{
    "The file cannot be read",
    "The file may not be read as its author meant",
    "A call never ends",
    "Nothing descends on a cycle of calls",
    "Termination is not proved",
    "A call ends only by breaking a contract",
    "A hint is false",
    "A hint is not proved",
    "The checker has not confirmed the verdict"};

std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool is_plain =
        std::isalnum(static_cast<unsigned char>(c)) != 0 || std::string_view("/._-~").find(c) != std::string_view::npos;
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

void write_message(Json& json, std::string_view key, std::string_view text) {
  // To a viewer, `[a](b)` would be a link, and `{0}` a placeholder.
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    plain.append(text[i] == '{' || text[i] == '}' ? 2 : 1, text[i]);
    if (text.substr(i, 2) == "](") plain += ' ';
  }
  json.key(key).object([&] { json.field("text", plain); });
}

void write_region(Json& json, std::string_view key, const Range& range) {
  json.key(key).object([&] {
    json.field("startLine", range.start.line + 1);
    json.field("startColumn", range.start.character + 1);
    json.field("endLine", range.end.line + 1);
    json.field("endColumn", range.end.character + 1);
  });
}

void write_result(Json& json, const Subject& subject, const Mark& mark) {
  const auto write_file = [&] {
    json.key("artifactLocation").object([&] { json.field("uri", uri_of(subject.file)); });
  };
  const auto write_place = [&](const Note& note) {
    json.key("physicalLocation").object([&] {
      write_file();
      write_region(json, "region", note.range);
    });
  };
  json.field("ruleId", name_in(concern_names, mark.concern));
  json.field("level", is_severe(mark.concern) ? "error" : "warning");
  write_message(json, "message", (subject.name ? *subject.name + ": " : "") + mark.note.text);
  json.key("locations").objects(std::array{mark.note}, write_place);
  json.key("relatedLocations").objects(first_indices(mark.related.size()), [&](Index r) {
    json.field("id", r);
    write_place(mark.related[r]);
    write_message(json, "message", mark.related[r].text);
  });
  if (mark.edits.empty()) return;
  json.key("fixes").objects(std::array{mark.fix}, [&](const std::string& title) {
    write_message(json, "description", title);
    json.key("artifactChanges").objects(std::array{&mark.edits}, [&](const std::vector<Note>* edits) {
      write_file();
      json.key("replacements").objects(*edits, [&](const Note& edit) {
        write_region(json, "deletedRegion", edit.range);
        json.key("insertedContent").object([&] { json.field("text", edit.text); });
      });
    });
  });
}

void write_driver(Json& json) {
  json.field("name", "descent");
  json.field("version", DESCENT_VERSION);
  json.key("rules").objects(concern_names, [&](const auto& entry) {
    json.field("id", entry.second);
    write_message(json, "shortDescription", rule_descriptions.at(static_cast<std::size_t>(entry.first)));
  });
}

}  // namespace

std::string sarif_results(const Subject& subject, const Findings& findings) {
  std::string lines;
  for (const Mark* mark : findings.all_marks()) {
    Json json;
    json.object([&] { write_result(json, subject, *mark); });
    lines += json.line();
  }
  return lines;
}

std::string sarif_log(std::string_view results) {
  Json json;
  json.object([&] {
    json.field("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json.field("version", "2.1.0");
    json.key("runs").list([&] {
      json.object([&] {
        json.key("tool").object([&] { json.key("driver").object([&] { write_driver(json); }); });
        json.field("columnKind", "utf16CodeUnits");
        json.key("results").array_of_lines(results);
      });
    });
  });
  return json.line();
}

}  // namespace descent

#include "descent/src/editor/findings_json.hpp"
#include <functional>

namespace descent {

namespace {

void write_note(Json& json, const Note& note) {
  write_range(json, "range", note.range);
  json.field("text", note.text);
}

void write_notes(Json& json, std::string_view key, const std::vector<Note>& notes) {
  json.key(key).objects(notes, [&](const Note& note) { write_note(json, note); });
}

void write_marks(Json& json, const std::vector<Mark>& marks) {
  json.key("marks").objects(marks, [&](const Mark& mark) {
    json.field("concern", name_in(concern_names, mark.concern));
    write_note(json, mark.note);
    write_notes(json, "related", mark.related);
    json.field("fix", mark.fix);
    write_notes(json, "edits", mark.edits);
  });
}

Note read_note(const Parsed& json) { return {json["range"].range(), json["text"].text()}; }

std::vector<Note> read_notes(const Parsed& json) {
  std::vector<Note> notes;
  for (const Parsed& note : json.items()) notes.push_back(read_note(note));
  return notes;
}

std::vector<Mark> read_marks(const Parsed& json) {
  std::vector<Mark> marks;
  for (const Parsed& mark : json["marks"].items())
    marks.push_back({value_in(concern_names, mark["concern"].text()).value_or(Concern::error), read_note(mark),
                     read_notes(mark["related"]), mark["fix"].text(), read_notes(mark["edits"])});
  return marks;
}

}  // namespace

void write_range(Json& json, std::string_view key, const Range& range) {
  json.key(key).object([&] {
    for (const auto& entry : {std::pair{"start", range.start}, {"end", range.end}}) {
      json.key(entry.first).object([&] {
        json.field("line", entry.second.line);
        json.field("character", entry.second.character);
      });
    }
  });
}

std::string to_json(const Findings& findings) {
  Json json;
  json.object([&] {
    json.field("verdict", findings.verdict);
    json.field("final", findings.is_final);
    json.key("functions").objects(findings.functions, [&](const FunctionFindings& function) {
      write_note(json, function.name);
      write_range(json, "whole", function.whole);
      json.field("verdict", function.verdict);
      json.key("details").array(function.details);
      write_marks(json, function.marks);
      json.field("private", function.is_private);
      json.field("key", function.key);
    });
    write_marks(json, findings.marks);
    write_notes(json, "constructors", findings.constructors);
    write_notes(json, "units", findings.units);
    json.key("work").array(findings.work);
  });
  return json.line();
}

Findings read_findings(const Parsed& json) {
  Findings findings{json["verdict"].text(), json["final"].is_true(),          {},
                    read_marks(json),       read_notes(json["constructors"]), read_notes(json["units"])};
  findings.work = describe_each(json["work"].items(), std::mem_fn(&Parsed::text));
  for (const Parsed& function : json["functions"].items())
    findings.functions.push_back({read_note(function), function["whole"].range(), function["verdict"].text(),
                                  describe_each(function["details"].items(), std::mem_fn(&Parsed::text)),
                                  read_marks(function), function["private"].is_true(), function["key"].text()});
  return findings;
}

}  // namespace descent

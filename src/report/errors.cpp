#include "descent/src/report/errors.hpp"

#include "descent/src/report/json.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

void write_subject(Json& json, const Subject& subject) {
  json.field("file", subject.file);
  if (subject.name) json.field("name", *subject.name);
}

std::string error_text(const Subject& subject, const InputError& error, bool has_colour) {
  Text text(has_colour);
  std::string place = error.file.empty() ? subject.file : error.file;
  if (error.excerpt) place += fmt::format(":{}:{}", error.excerpt->position.line, error.excerpt->position.column);
  text.line(0, "{}: {}: {}", text.bold(place), text.verdict("error"), error.what());
  if (error.excerpt) text.excerpt(0, *error.excerpt);
  if (!error.hint.empty()) text.line(2, "hint: {}", error.hint);
  std::string all = text.take();
  for (InputError other : error.others) {
    other.file = error.file;
    all += error_text(subject, other, has_colour);
  }
  return all;
}

std::string warnings_text(const std::string& file, const Source& source) {
  std::string text;
  for (const auto& [position, message] : source.take_warnings()) {
    const std::string place = position ? fmt::format(":{}:{}", position->line, position->column) : "";
    text += fmt::format("{}{}: warning: {}\n", file, place, message);
  }
  return text;
}

std::string error_json(const Subject& subject, const InputError& error) {
  Json json;
  json.object([&] {
    write_subject(json, error.file.empty() ? subject : Subject{error.file});
    json.field("verdict", "error");
    const auto write = [&](const InputError& each) {
      json.field("message", each.what());
      if (each.excerpt) {
        json.field("line", each.excerpt->position.line);
        json.field("column", each.excerpt->position.column);
      }
      if (!each.hint.empty()) json.field("hint", each.hint);
    };
    write(error);
    std::vector<InputError> all{error};
    all.insert(all.end(), error.others.begin(), error.others.end());
    if (all.size() > 1) json.key("errors").objects(all, write);
  });
  return json.line();
}

std::string limit_json(const Subject& subject, Limit limit) {
  Json json;
  json.object([&] {
    write_subject(json, subject);
    json.field("verdict", "unknown");
    json.field("limit", name_of(limit));
  });
  return json.line();
}

}  // namespace descent

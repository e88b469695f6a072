#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// Which problem a report is about.
struct Subject {
  std::string file;
  /// For one of the lines of a `.jsonl` file: its name, or else its line number.
  std::optional<std::string> name{};

  [[nodiscard]] std::string text() const { return name ? file + ": " + *name : file; }
};

class Json;
void write_subject(Json& json, const Subject& subject);

[[nodiscard]] std::string error_text(const Subject& subject, const InputError& error, bool has_colour);
/// Takes them from the source, so that each is given once.
[[nodiscard]] std::string warnings_text(const std::string& file, const Source& source);
[[nodiscard]] std::string error_json(const Subject& subject, const InputError& error);
[[nodiscard]] std::string limit_json(const Subject& subject, Limit limit);

}  // namespace descent

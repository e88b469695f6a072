#include "descent/src/course/task.hpp"

#include <fmt/core.h>

namespace descent::course {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trim(text.substr(prefix.size()));
  return true;
}

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text = trim(text.substr(word.size()));
  return word;
}

std::optional<TaskLine> task_in(std::string_view line, const Source& source) {
  const Span whole = source.span_of(line);
  if ((!take_prefix(line, "#") && !take_prefix(line, ";")) || !take_prefix(line, "exercise:")) return std::nullopt;
  const std::optional<Kind> kind = value_in(kind_names, take_word(line));
  if (!kind || (!line.empty() && line.find('=') == std::string_view::npos)) return std::nullopt;
  TaskLine task{*kind};
  if (take_prefix(line, "abstraction=")) {
    const std::string_view name = take_word(line);
    task.rung = value_in(rung_names, name);
    if (!task.rung && name != "auto") throw source.error(whole, fmt::format("there is no abstraction '{}'", name));
  }
  if (take_prefix(line, "recursion=")) task.recursion = std::exchange(line, {});
  if (!line.empty())
    throw source.error(whole, "the line of an exercise cannot be read",
                       "write 'exercise: KIND abstraction=NAME recursion=FUNCTION'; the last two may be left out");
  return task;
}

}  // namespace

std::optional<TaskLine> read_task_line(const Source& source) {
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (trim(line).empty()) continue;
    if (std::optional<TaskLine> task = task_in(trim(line), source)) return task;
  }
  return std::nullopt;
}

std::string to_text(const TaskLine& task) {
  std::string text = fmt::format("# exercise: {}", name_in(kind_names, task.kind));
  if (task.rung) text += fmt::format(" abstraction={}", name_of(*task.rung));
  return task.recursion ? text + " recursion=" + *task.recursion : text;
}

}  // namespace descent::course

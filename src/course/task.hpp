#pragma once

#include "descent/analyzer/abstraction/rung.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent::course {

/// What is asked for: the graphs, a failing cycle of the closure, a ranking function or a call that never ends.
enum class Kind : std::uint8_t { graphs, closure, ranking, loop };

inline constexpr NameTable<Kind, 4> kind_names{
    {{Kind::graphs, "graphs"}, {Kind::closure, "closure"}, {Kind::ranking, "ranking"}, {Kind::loop, "loop"}}};

/// What makes a file an exercise. It is a comment on a line of its own: `exercise: KIND`, then perhaps
/// `abstraction=NAME`, and last perhaps `recursion=FUNCTION`.
struct TaskLine {
  Kind kind = Kind::graphs;
  std::optional<Rung> rung{};
  std::optional<std::string> recursion{};
};

/// The first such line. A comment that goes on with no kind is only a comment.
[[nodiscard]] std::optional<TaskLine> read_task_line(const Source& source);
[[nodiscard]] std::string to_text(const TaskLine& task);

}  // namespace descent::course

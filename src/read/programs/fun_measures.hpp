#pragma once

#include "descent/model/program.hpp"

namespace descent {

/// Whether it names a measure that only the analyzer can give a meaning, such as `depth`.
[[nodiscard]] bool is_named_measure(const std::string& name, const Program& program);

/// A function that stands for one in hints. It is unspecified, and has no value in runs.
Index add_named_measure(const std::string& name, Index arity, Span use, Program& program);

/// The definition for a selection such as `.2` or `.Node.2`. Empty if no constructor has that field.
[[nodiscard]] std::string text_of_selection(std::string_view selection, const Program& program);

}  // namespace descent

#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

struct SyntaxError;

inline constexpr std::string_view what_kinds_are =
    "a kind is int, nat, bool, string, list, list(KIND), a tuple of kinds, or the name of a data type";

/// Puts a syntax error into words, with a hint if it looks like a habit from another language. Its declaration begins
/// at `start`.
[[nodiscard]] InputError describe_fun_error(const SyntaxError& error, const Source& source, Index start,
                                            Budget& budget);

/// The advice for a wrong name, unless the name is a word in a comment of another language.
[[nodiscard]] std::string hint_for_name(const Source& source, Span name, std::string advice);

}  // namespace descent

#pragma once

#include <string>
#include <string_view>
#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// Whether the command only asserts or asks.
[[nodiscard]] bool defines_nothing(std::string_view command);

/// ANTLR reads a megabyte a second, and most of a large script is assertions. So commands that define nothing are found
/// by their brackets, and blanked. One that is not closed stays, for the parser to report. So does an assertion in
/// which
/// `:named` gives a name that a later command has.
[[nodiscard]] std::string without_assertions(const Source& source, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/src/read/text/source.hpp"

namespace descent {

struct SyntaxError;

/// Words a syntax error in a `.fun` file. Habits from other languages get a hint that names the fix.
[[nodiscard]] InputError describe_fun_error(const SyntaxError& error, const Source& source);

/// A name can be unknown because it is in another language's comment. Otherwise this gives `advice`.
[[nodiscard]] std::string hint_for_name(const Source& source, Span name, std::string advice);

}  // namespace descent

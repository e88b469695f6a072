#pragma once

#include <string_view>

// Names in any script. These ask the C library, whatever locale the user has chosen.

namespace descent {

/// Letters, their marks, digits, subscripts, `_` and primes.
[[nodiscard]] bool is_made_of_letters(std::string_view name);
[[nodiscard]] bool begins_with_capital(std::string_view name);

}  // namespace descent

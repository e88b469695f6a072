#pragma once

#include <optional>
#include <string>
#include <vector>

#include "descent/solver/budget.hpp"

namespace descent::lab {

/// An abstraction of the user's own.
struct External {
  std::string name;
  /// The program, and its arguments.
  std::vector<std::string> words;
};

/// From `NAME=COMMAND`. Blanks part the words, but for those in quotes or after a backslash. Nothing is expanded.
[[nodiscard]] External read_external(const std::string& setting);

struct CommandResult {
  std::string output{};
  /// Why there is no output to go by, in words.
  std::optional<std::string> failure{};
};

/// The command and all that it has started are killed when it ends, or the budget does.
[[nodiscard]] CommandResult run_command(const std::vector<std::string>& words, std::string_view input, Budget& budget);

}  // namespace descent::lab

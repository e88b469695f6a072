#pragma once

#include <string>
#include <vector>

namespace descent {

// CLI11 gives meanings of its own to some arguments: it splits `[a,b]` in two, and takes `-(x, y)` for a flag. So files
// and calls are marked before it sees them.

struct Flag {
  std::string name;
  bool takes_value = false;
};

/// Marks what is neither a flag nor a flag's value. The first argument is the command.
void mark_positionals(std::vector<std::string>& arguments, const std::vector<Flag>& flags);

[[nodiscard]] std::string unmarked(std::string text);

}  // namespace descent

#pragma once

#include <string>
#include <vector>

namespace descent {

/// Parses the arguments, without the program's name, and runs the command. Returns the exit status.
int run_command_line(const std::vector<std::string>& arguments);

}  // namespace descent

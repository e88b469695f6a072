#pragma once

#include <vector>

#include "descent/solver/budget.hpp"
#include "descent/src/cli/console.hpp"

namespace descent {

struct OutputFile {
  /// Empty or `-` for standard output.
  std::string path;
  std::string content;
};

/// Throws if a path is one of the inputs, or two are the same. Call it before the work, to fail early.
void check_output_paths(const std::vector<std::string>& paths, const std::vector<std::string>& inputs);

/// Writes all the files whole, or none of them. A device, a pipe or an open descriptor is written to, not replaced.
/// Returns what is for standard output.
[[nodiscard]] Output write_files(const std::vector<OutputFile>& files, Budget& budget);

}  // namespace descent

#pragma once

#include <functional>

#include "descent/src/cli/console.hpp"
#include "descent/src/cli/options.hpp"
#include "descent/src/report/errors.hpp"

namespace descent {

/// One problem of a command's files: a whole file, or a line of a `.jsonl` file.
struct Task {
  /// Its place in the order of the input: the job, and the place within it.
  std::pair<std::size_t, std::size_t> order;
  Subject subject;
  Format format = Format::fun;
  /// For a line: the block that it is in, and where.
  const Source* block = nullptr;
  Span line{};
};

struct BatchEnding {
  /// Prints what the command has held back. It is called at the end, and before the backstop replaces the process.
  std::function<void()> wind_up = [] {};
  /// If it is set, all standard output is held back, and made into one document at the very end.
  std::function<Output(const std::string&)> assemble{};
};

/// Handles every problem of the files, on as many threads as `--jobs` says, and prints in input order.
/// A bad or exhausting problem is reported and does not stop the others.
Status run_batch(const Options& options, const std::vector<std::string>& files,
                 const std::function<Output(Task&)>& handle, const BatchEnding& ending = {});

}  // namespace descent

#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/cli/output_files.hpp"
#include "descent/src/cli/problems.hpp"
#include "descent/src/report/calls_json.hpp"

namespace descent {

Status commands::calls(const Options& options) {
  return run_guarded(options, [&](Budget& budget) {
    check_output_paths({options.output}, options.files);
    const Input input = load(options, budget);
    const std::optional<Index> entry =
        input.program() == nullptr ? std::nullopt : analysis_options(options, *input.program()).entry;
    return write_files({{options.output, calls_json({options.files.front()}, input, entry, budget)}}, budget);
  });
}

}  // namespace descent

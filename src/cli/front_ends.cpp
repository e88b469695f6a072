#include <unistd.h>

#include <filesystem>

#include "descent/src/cli/commands.hpp"
#include "descent/src/cli/guard.hpp"
#include "descent/src/editor/language_server.hpp"

namespace descent {

Status commands::serve(const Options& options) {
  return console::print(guarded({"descent"}, options, [&]() -> Output {
    const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe");
    const std::string server = self.parent_path() / "descent-serve";
    execl(server.c_str(), server.c_str(), self.c_str(), options.host.c_str(), std::to_string(options.port).c_str(),
          std::to_string(options.jobs.value_or(1)).c_str(), std::to_string(options.timeout_seconds).c_str(),
          std::to_string(options.memory_mib).c_str(), nullptr);
    throw InputError(fmt::format("cannot start '{}': {}", server, std::generic_category().message(errno)),
                     "it belongs beside descent");
  }));
}

Status commands::lsp(const Options& options) {
  const bool has_shut_down = serve_language(
      {"--timeout", std::to_string(options.timeout_seconds), "--memory", std::to_string(options.memory_mib)},
      [](const std::string& message) { console::print({message}); }, options.editor_process, console::cancelled());
  return has_shut_down ? Status::yes : Status::no;
}

}  // namespace descent

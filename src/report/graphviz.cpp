#include "descent/src/report/graphviz.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <memory>
#include <thread>

#include "descent/src/read/text/source.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using TemporaryFile = std::unique_ptr<std::FILE, CloseFile>;

/// Returns whether it succeeded.
bool wait_for(pid_t child, Budget& budget) {
  int status = 0;
  try {
    while (waitpid(child, &status, WNOHANG) == 0) {
      budget.check();
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  } catch (const LimitReached&) {
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
    throw;
  }
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace

std::string run_graphviz(const std::string& dot, const std::string& format, Budget& budget) {
  const TemporaryFile input(std::tmpfile());
  const TemporaryFile output(std::tmpfile());
  if (!input || !output || std::fwrite(dot.data(), 1, dot.size(), input.get()) != dot.size() ||
      std::fflush(input.get()) != 0) {
    throw InputError("cannot write a temporary file for Graphviz");
  }
  std::rewind(input.get());

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  std::string program = "dot";
  std::string flag = "-T" + format;
  const std::array<char*, 3> arguments{program.data(), flag.data(), nullptr};
  pid_t child = 0;
  const int failure = posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw InputError("cannot start Graphviz's 'dot'", "install the package graphviz");
  if (!wait_for(child, budget)) throw InputError("Graphviz could not lay out the pictures");

  std::rewind(output.get());
  std::string laid_out;
  std::array<char, 4096> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), output.get()))
    laid_out.append(buffer.data(), count);
  return laid_out;
}

std::vector<std::string> lay_out_with_graphviz(const std::vector<std::string>& graphs, Budget& budget) {
  const std::string svg = run_graphviz(join(graphs, "\n"), "svg", budget);
  constexpr std::string_view closing = "</svg>";
  std::vector<std::string> pictures;
  for (std::size_t at = svg.find("<svg"); at != std::string::npos; at = svg.find("<svg", at + 1))
    pictures.push_back(svg.substr(at, svg.find(closing, at) + closing.size() - at));
  if (pictures.size() != graphs.size()) throw InputError("Graphviz could not lay out the pictures");
  return pictures;
}

}  // namespace descent

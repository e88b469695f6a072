#include "descent/src/cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <sys/time.h>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <system_error>
#include <utility>

namespace descent {

Status combine(Status a, Status b) {
  return a == Status::bad_input || b == Status::bad_input ? Status::bad_input : std::max(a, b);
}

void Output::append(const Output& next) {
  out += next.out;
  err += next.err;
  status = combine(status, next.status);
}

int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR && errno != EAGAIN) return errno;
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
  return 0;
}

namespace console {
namespace {

constexpr int signal_status = 128;

std::atomic<bool> is_cancelled{false};
std::atomic<int> ending_signal{0};
std::mutex printing;  // It guards these two.
int write_error = 0;
bool shows_progress = false;

void on_signal(int number) {
  ending_signal = number;
  is_cancelled = true;
  // Even printing what is known can hang, on a pipe that nobody reads.
  const itimerval last_resort{{0, 0}, {0, 900'000}};
  setitimer(ITIMER_REAL, &last_resort, nullptr);
}

void on_alarm(int number) { _exit(signal_status + (ending_signal != 0 ? ending_signal.load() : number)); }

bool is_terminal(int descriptor) {
  const char* const kind = std::getenv("TERM");
  return isatty(descriptor) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool has_colour(int descriptor) {
  const char* const refusal = std::getenv("NO_COLOR");
  return is_terminal(descriptor) && (refusal == nullptr || *refusal == '\0');
}

void wipe_progress() {
  if (std::exchange(shows_progress, false)) write_all(STDERR_FILENO, "\r\x1B[K");
}

}  // namespace

void install_signal_handlers() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = static_cast<int>(SA_RESETHAND);  // A second Ctrl-C does not wait.
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = on_alarm;
  sigaction(SIGALRM, &action, nullptr);
  action.sa_handler = SIG_IGN;
  action.sa_flags = 0;
  sigaction(SIGPIPE, &action, nullptr);
  sigaction(SIGXFSZ, &action, nullptr);
}

const std::atomic<bool>& cancelled() { return is_cancelled; }

bool has_colour_on_output() {
  static const bool answer = has_colour(STDOUT_FILENO);
  return answer;
}

bool has_colour_on_errors() { return has_colour(STDERR_FILENO); }

Status print(const Output& output) {
  if (output.out.empty() && output.err.empty()) return output.status;
  const std::lock_guard lock(printing);
  wipe_progress();
  if (write_error != 0) return output.status;
  write_error = write_all(STDOUT_FILENO, output.out);
  if (write_error != 0) is_cancelled = true;
  write_all(STDERR_FILENO, output.err);
  return output.status;
}

void show_progress(std::size_t done, std::size_t total) {
  constexpr std::size_t width = 30;
  if (!is_terminal(STDERR_FILENO) || total < 2) return;
  const std::lock_guard lock(printing);
  const std::size_t filled = width * std::min(done, total) / total;
  write_all(STDERR_FILENO, fmt::format("\r[{}{}] {}/{}", std::string(filled, '#'), std::string(width - filled, '.'),
                                       std::min(done, total), total));
  shows_progress = true;
}

int exit_status(Status status) {
  const std::lock_guard lock(printing);
  wipe_progress();
  if (write_error == EPIPE) return signal_status + SIGPIPE;
  if (write_error != 0) {
    write_all(STDERR_FILENO, fmt::format("descent: error: cannot write the output: {}\n",
                                         std::generic_category().message(write_error)));
    return static_cast<int>(Status::bad_input);
  }
  return ending_signal != 0 ? signal_status + ending_signal : static_cast<int>(status);
}

}  // namespace console
}  // namespace descent

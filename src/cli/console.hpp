#pragma once

#include <atomic>
#include <string>

namespace descent {

enum class Status : std::uint8_t { yes = 0, no = 1, bad_input = 2, limit = 3 };

/// Of several problems: bad input if any has it, otherwise the highest.
[[nodiscard]] Status combine(Status a, Status b);

/// What one piece of work has to say. Work builds it, and only the console prints.
struct Output {
  std::string out{};
  std::string err{};
  Status status = Status::yes;

  void append(const Output& next);
};

/// Returns the error number, or 0.
int write_all(int descriptor, std::string_view text);

/// Standard output and error, and the signals that end a run.
namespace console {

void install_signal_handlers();
/// Set by Ctrl-C, and when the output can no longer be written.
[[nodiscard]] const std::atomic<bool>& cancelled();
[[nodiscard]] bool has_colour_on_output();
[[nodiscard]] bool has_colour_on_errors();

Status print(const Output& output);
/// On a terminal, draws a bar that the next output wipes.
void show_progress(std::size_t done, std::size_t total);
/// The process's exit status, which tells of an interrupt or a closed pipe as a shell would.
[[nodiscard]] int exit_status(Status status);

}  // namespace console
}  // namespace descent

#include "descent/src/cli/backstop.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <sstream>
#include "descent/analyzer/driver/threads.hpp"

namespace descent {

namespace backstop {
namespace {

constexpr std::chrono::milliseconds between_looks{10};
/// Time for the work to notice a limit itself, and give its fuller report.
constexpr double grace_seconds = 0.4;
constexpr double memory_tolerance = 1.12;
constexpr const char* place_variable = "DESCENT_RESTARTED_AT";

struct Watched {
  Budget::Limits limits;
  Fallback fallback;
  std::function<void(Output)> deliver;
  Stopwatch clock{};
  /// When it was first seen to be cancelled, or above its memory.
  std::optional<Stopwatch> troubled{};
  bool has_overrun = false;
};

std::mutex mutex;
std::vector<Watched*> all_watched;
thread_local std::optional<Watched> own;
std::vector<std::string> own_arguments;

std::optional<Limit> overrun_of(Watched& watched, std::size_t resident) {
  const auto& [seconds, bytes, cancelled] = watched.limits;
  if (seconds && watched.clock.seconds() > *seconds + grace_seconds) return Limit::time;
  if (bytes && static_cast<double>(resident) > memory_tolerance * static_cast<double>(*bytes)) return Limit::memory;
  const bool is_cancelled = cancelled != nullptr && *cancelled;
  if (!is_cancelled && (!bytes || resident <= *bytes)) {
    watched.troubled.reset();
  } else if (!watched.troubled) {
    watched.troubled.emplace();
  } else if (watched.troubled->seconds() > grace_seconds) {
    return is_cancelled ? Limit::cancelled : Limit::memory;
  }
  return std::nullopt;
}

/// The lock keeps alive what a fallback reads. It is let go for the delivery, which may wait for other threads.
void look(std::unique_lock<std::mutex>& lock) {
  const std::size_t resident = all_watched.empty() ? 0 : resident_bytes();
  for (Watched* const watched : all_watched) {
    const std::optional<Limit> limit = watched->has_overrun ? std::nullopt : overrun_of(*watched, resident);
    if (!limit) continue;
    watched->has_overrun = true;
    Output output = watched->fallback(*limit);
    lock.unlock();
    watched->deliver(std::move(output));
    lock.lock();
    return;
  }
}

}  // namespace

void supervise(const std::vector<std::string>& arguments, const std::function<void()>& work) {
  own_arguments = arguments;
  std::condition_variable ended;
  bool has_ended = false;
  const auto work_and_tell = [&] {
    work();
    const std::lock_guard lock(mutex);
    has_ended = true;
    ended.notify_one();
  };
  run_on_deep_stacks(1, work_and_tell, [&] {
    std::unique_lock lock(mutex);
    while (!ended.wait_for(lock, between_looks, [&] { return has_ended; })) look(lock);
  });
}

Watch::Watch(const Budget::Limits& limits, Fallback fallback, std::function<void(Output)> deliver) {
  const std::lock_guard lock(mutex);
  all_watched.push_back(&own.emplace(Watched{limits, std::move(fallback), std::move(deliver)}));
}

Watch::~Watch() { stand_down(); }

BetterFallback::BetterFallback(Fallback fallback) : other_(std::move(fallback)) {
  const std::lock_guard lock(mutex);
  if (own) std::swap(own->fallback, other_);
}

BetterFallback::~BetterFallback() {
  const std::lock_guard lock(mutex);
  if (!own) return;
  // Tidying up after the time limit may yet overrun, and that must not lose what has been reached.
  if (own->limits.seconds && own->clock.seconds() > *own->limits.seconds)
    other_ = [last = own->fallback(Limit::time)](Limit /*limit*/) { return last; };
  std::swap(own->fallback, other_);
}

void restart_clock(double seconds) {
  if (!own) return;
  const std::lock_guard lock(mutex);
  own->clock = {};
  own->limits.seconds = seconds;
}

void stand_down() {
  if (!own) return;
  std::unique_lock lock(mutex);
  if (own->has_overrun) {
    lock.unlock();
    for (;;) pause();
  }
  std::erase(all_watched, &*own);
  own.reset();
}

void end_process(Status status) { std::_Exit(console::exit_status(status)); }

void restart(const Place& place) {
  std::FILE* const held = place.held.empty() ? nullptr : std::tmpfile();
  const bool is_kept = place.held.empty() || (held != nullptr && write_all(fileno(held), place.held) == 0);
  // The process keeps its number, so no other can mistake the variable for its own.
  const std::string setting = fmt::format("{}={} {} {} {}", place_variable, getpid(), place.next_file,
                                          static_cast<int>(place.status), held == nullptr ? -1 : fileno(held));
  const auto pointer = [](const char* text) { return const_cast<char*>(text); };  // execve only reads them.
  std::vector<char*> environment{pointer(setting.c_str())};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!std::string_view(*entry).starts_with(place_variable)) environment.push_back(*entry);
  }
  environment.push_back(nullptr);
  std::vector<char*> arguments{pointer("descent")};
  for (const std::string& argument : own_arguments) arguments.push_back(pointer(argument.c_str()));
  arguments.push_back(nullptr);
  if (is_kept) execve("/proc/self/exe", arguments.data(), environment.data());
  console::print({{}, "descent: error: cannot start afresh after that limit, so the other files are not decided\n"});
  end_process(place.status);
}

std::optional<Place> restarted_at() {
  const char* const setting = std::getenv(place_variable);
  if (setting == nullptr) return std::nullopt;
  pid_t process = 0;
  std::size_t next_file = 0;
  int status = 0;
  int held = -1;
  std::istringstream(setting) >> process >> next_file >> status >> held;
  if (process != getpid()) return std::nullopt;
  Place place{next_file, static_cast<Status>(status)};
  place.held.resize(static_cast<std::size_t>(std::max<off_t>(lseek(held, 0, SEEK_END), 0)));
  place.held.resize(
      static_cast<std::size_t>(std::max<ssize_t>(pread(held, place.held.data(), place.held.size(), 0), 0)));
  return place;
}

}  // namespace backstop

}  // namespace descent

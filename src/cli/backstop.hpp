#pragma once

#include <functional>
#include "descent/solver/budget.hpp"
#include "descent/src/cli/console.hpp"

namespace descent {

/// Budgets are kept by the work itself, which polls them. But GMP, BuDDy or Z3 may stay in one call for minutes. So the
/// main thread, which has nothing else to do, watches the others. A thread cannot be stopped safely, so after an
/// overrun the process must end, or start afresh.
namespace backstop {

/// What to say of a problem whose thread has overrun a limit. It runs on the main thread, beside that one.
using Fallback = std::function<Output(Limit)>;

/// Runs the work on another thread, and watches until it ends. The arguments are kept for `restart`.
void supervise(const std::vector<std::string>& arguments, const std::function<void()>& work);

/// Watches this thread while it lives. After an overrun it gives the fallback to `deliver`, and never lets the thread
/// go on.
class Watch {
 public:
  Watch(const Budget::Limits& limits, Fallback fallback, std::function<void(Output)> deliver);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();
};

/// Replaces the fallback of this thread's watch while it lives. If it ends past the time limit, its last answer stays.
class BetterFallback {
 public:
  explicit BetterFallback(Fallback fallback);
  BetterFallback(const BetterFallback&) = delete;
  BetterFallback& operator=(const BetterFallback&) = delete;
  ~BetterFallback();

 private:
  Fallback other_;
};

/// For work that takes a fresh budget.
void restart_clock(double seconds);
/// Ends this thread's watch early, before work that must not be cut in half.
void stand_down();

/// How far a batch has come.
struct Place {
  std::size_t next_file = 0;
  Status status = Status::yes;
  /// Output that is held back until the end.
  std::string held{};
};

[[noreturn]] void end_process(Status status);
/// Replaces the process by a new one with the same arguments.
[[noreturn]] void restart(const Place& place);
/// The place that `restart` was given, if this process came from it.
[[nodiscard]] std::optional<Place> restarted_at();

}  // namespace backstop

}  // namespace descent

#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <string_view>

namespace descent {

enum class Limit : std::uint8_t { time, memory, cancelled };

[[nodiscard]] std::string_view name_of(Limit limit);

/// Unwinds a search. Entry points catch it and put the limit into their outcome.
class LimitReached : public std::exception {
 public:
  explicit LimitReached(Limit limit) : limit_(limit) {}
  [[nodiscard]] Limit limit() const { return limit_; }
  [[nodiscard]] const char* what() const noexcept override { return "a resource limit was reached"; }

 private:
  Limit limit_;
};

/// What one problem may cost. The default has no limits. Use one budget per thread.
class Budget {
 public:
  struct Limits {
    std::optional<double> seconds{};
    /// Resident memory of the whole process.
    std::optional<std::size_t> bytes{};
    const std::atomic<bool>* cancelled = nullptr;
  };

  Budget() = default;
  explicit Budget(const Limits& limits);

  /// For a part of the work on another thread. It has the same limits, and can also be cancelled alone.
  [[nodiscard]] Budget branch(const std::atomic<bool>& cancelled) const;
  /// For a part of the work that must leave time for the rest. It has that fraction of the time that is left.
  [[nodiscard]] Budget share(double fraction) const;
  /// For a search that takes turns with another on one thread. Whenever it looks at its limits, the other is told how
  /// much work it has done in all, and may do its own share, or throw. The function must outlive the result.
  [[nodiscard]] Budget in_turn_with(const std::function<void(std::uint64_t work)>& other) const;

  /// Records work, in units of very roughly ten nanoseconds, and looks at the limits now and then.
  void spend(std::uint64_t units = 1) {
    work_ += units;
    if (work_ >= next_check_) check();
  }
  void check();
  /// A time limit that comes at the same point on every run. Each branch has it for its own work.
  void end_at_work(std::uint64_t work) { most_work_ = work; }
  /// Throws now if that many more bytes would break the memory limit.
  void afford(std::size_t bytes);

  /// Makes room in a vector, so that doubling it cannot jump past the memory limit.
  template <class Vector>
  void make_room(Vector& vector, std::size_t more = 1) {
    if (vector.size() + more > vector.capacity()) afford((vector.size() + more) * sizeof(vector[0]));
  }

  /// Unlike the clock, this is the same on every run, so searches share their time by it.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] std::optional<double> seconds_left() const;
  [[nodiscard]] const Limits& limits() const { return limits_; }

 private:
  using Clock = std::chrono::steady_clock;

  Limits limits_;
  const std::atomic<bool>* branch_cancelled_ = nullptr;
  const std::function<void(std::uint64_t)>* other_ = nullptr;
  Clock::time_point start_ = Clock::now();
  Clock::time_point memory_checked_ = start_;
  std::uint64_t work_ = 0;
  std::uint64_t most_work_ = UINT64_MAX;
  std::uint64_t next_check_ = 0;
};

/// Zero where the system does not tell.
[[nodiscard]] std::size_t resident_bytes();

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace descent

#include "descent/solver/budget.hpp"

#include <unistd.h>
#include <algorithm>

#include <fstream>

namespace descent {
namespace {

constexpr std::uint64_t work_between_checks = 2048;
constexpr std::chrono::milliseconds time_between_memory_checks{1};
constexpr std::size_t negligible_bytes = std::size_t{1} << 19;

}  // namespace

std::string_view name_of(Limit limit) {
  switch (limit) {
    case Limit::time: return "time";
    case Limit::memory: return "memory";
    case Limit::cancelled: break;
  }
  return "interrupt";
}

std::size_t resident_bytes() {
  std::ifstream statm("/proc/self/statm");
  std::size_t total_pages = 0;
  std::size_t resident_pages = 0;
  statm >> total_pages >> resident_pages;
  return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

Budget::Budget(const Limits& limits) : limits_(limits) {}

Budget Budget::branch(const std::atomic<bool>& cancelled) const {
  Budget part(limits_);
  part.start_ = start_;
  part.most_work_ = most_work_;
  part.branch_cancelled_ = &cancelled;
  return part;
}

Budget Budget::share(double fraction) const {
  Budget part(limits_);
  if (limits_.seconds) part.limits_.seconds = fraction * seconds_left().value_or(0);
  return part;
}

Budget Budget::in_turn_with(const std::function<void(std::uint64_t)>& other) const {
  Budget part = *this;
  part.work_ = part.next_check_ = 0;
  part.other_ = &other;
  return part;
}

// A check that throws leaves `next_check_` alone, so every later `spend` checks again.
void Budget::check() {
  if (other_ != nullptr) (*other_)(work_);
  for (const std::atomic<bool>* const flag : {limits_.cancelled, branch_cancelled_}) {
    if (flag != nullptr && flag->load(std::memory_order_relaxed)) throw LimitReached(Limit::cancelled);
  }
  if (work_ >= most_work_) throw LimitReached(Limit::time);
  const Clock::time_point now = Clock::now();
  if (limits_.seconds && std::chrono::duration<double>(now - start_).count() >= *limits_.seconds) {
    throw LimitReached(Limit::time);
  }
  if (limits_.bytes && now - memory_checked_ >= time_between_memory_checks) {
    if (resident_bytes() > *limits_.bytes) throw LimitReached(Limit::memory);
    memory_checked_ = now;
  }
  next_check_ = std::min(work_ + work_between_checks, most_work_);
}

void Budget::afford(std::size_t bytes) {
  if (limits_.bytes && bytes > negligible_bytes && resident_bytes() + bytes > *limits_.bytes) {
    throw LimitReached(Limit::memory);
  }
  spend(bytes / 64);
}

std::optional<double> Budget::seconds_left() const {
  if (!limits_.seconds) return std::nullopt;
  return *limits_.seconds - std::chrono::duration<double>(Clock::now() - start_).count();
}

}  // namespace descent

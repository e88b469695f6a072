#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <string>

namespace descent {

/// Whether a `Host` header names this server. A page elsewhere can point a name of its own at this address, so other
/// names are refused.
[[nodiscard]] bool is_own_host(const std::string& header, const std::string& listening_on);

/// A bucket of tokens for each address.
class RateLimit {
 public:
  bool admits(const std::string& address);

 private:
  using Clock = std::chrono::steady_clock;

  std::mutex mutex_;
  /// When each will be full again. Those that are full are forgotten.
  std::map<std::string, Clock::time_point> full_at_;
};

/// Lets some analyses run at once, and some more wait in order.
class Turns {
 public:
  explicit Turns(unsigned at_once) : free_(at_once) {}

  /// The turn lasts as long as the result does. It is null if the queue is full, or the caller gives up.
  std::shared_ptr<void> take(const std::function<bool()>& gives_up);

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  unsigned free_;
  std::list<char> queue_;
};

}  // namespace descent

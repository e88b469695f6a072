#include "descent/src/serve/admission.hpp"

#include <arpa/inet.h>
#include <unistd.h>

#include <array>

#include "descent/src/serve/settings.hpp"

namespace descent {

namespace {

std::string in_lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

bool is_address(const std::string& name) {
  in6_addr ignored{};
  return inet_pton(AF_INET, name.c_str(), &ignored) == 1 || inet_pton(AF_INET6, name.c_str(), &ignored) == 1;
}

bool is_loopback(const std::string& name) {
  return name == "localhost" || name == "::1" || (is_address(name) && name.starts_with("127."));
}

}  // namespace

bool is_own_host(const std::string& header, const std::string& listening_on) {
  const std::string name = in_lower_case(header.starts_with('[') ? header.substr(1, header.find(']') - 1)
                                                                 : header.substr(0, header.find(':')));
  if (is_loopback(name) || is_loopback(listening_on)) return is_loopback(name);
  std::array<char, 256> own{};
  gethostname(own.data(), own.size() - 1);
  const std::string machine = in_lower_case(own.data());
  return is_address(name) || name == in_lower_case(listening_on) || name == machine || name == machine + ".local";
}

bool RateLimit::admits(const std::string& address) {
  const auto cost = std::chrono::duration_cast<Clock::duration>(
      std::chrono::duration<double>(1 / server_limits::analyses_per_second));
  const std::lock_guard lock(mutex_);
  const Clock::time_point now = Clock::now();
  std::erase_if(full_at_, [&](const auto& entry) { return entry.second <= now; });
  Clock::time_point& full = full_at_.try_emplace(address, now).first->second;
  if (full + cost > now + cost * server_limits::analyses_in_a_burst) return false;
  full += cost;
  return true;
}

std::shared_ptr<void> Turns::take(const std::function<bool()>& gives_up) {
  constexpr std::chrono::milliseconds between_looks{50};
  std::unique_lock lock(mutex_);
  if (queue_.size() >= server_limits::queue) return nullptr;
  const auto place = queue_.emplace(queue_.end());
  const auto is_due = [&] { return free_ > 0 && place == queue_.begin(); };
  while (!changed_.wait_for(lock, between_looks, is_due) && !gives_up()) {
  }
  const bool has_turn = is_due();
  queue_.erase(place);
  changed_.notify_all();
  if (!has_turn) return nullptr;
  --free_;
  return {this, [this](void* /*self*/) {
            const std::lock_guard ending(mutex_);
            ++free_;
            changed_.notify_all();
          }};
}

}  // namespace descent

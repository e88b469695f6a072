#pragma once

#include <atomic>
#include <string>

namespace descent {

struct ServerSettings {
  /// The path of descent, which does the analyses.
  std::string program;
  std::string host;
  int port = 0;
  unsigned jobs = 1;
  // For each analysis:
  double seconds = 0;
  std::size_t memory_mib = 0;
};

/// docs/playground.md lists these.
namespace server_limits {

inline constexpr std::size_t text_bytes = std::size_t{256} << 10U;
inline constexpr std::size_t call_bytes = std::size_t{4} << 10U;
/// It also holds the findings on the text before.
inline constexpr std::size_t body_bytes = std::size_t{2} << 20U;
inline constexpr std::size_t header_bytes = std::size_t{32} << 10U;
inline constexpr std::size_t answer_bytes = std::size_t{16} << 20U;
inline constexpr double seconds_to_send = 10;
inline constexpr unsigned queue = 64;
/// For each address. A whole class may share one.
inline constexpr double analyses_per_second = 30;
inline constexpr double analyses_in_a_burst = 200;

}  // namespace server_limits

/// Set by Ctrl-C and SIGTERM.
inline std::atomic<bool> is_server_stopping{false};

}  // namespace descent

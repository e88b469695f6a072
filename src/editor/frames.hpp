#pragma once

#include <optional>
#include <string>

namespace descent {

/// Cuts the protocol's stream into messages, each of which follows a header with its length.
class Frames {
 public:
  /// Takes what the descriptor has. Returns false at its end.
  bool read(int descriptor);
  /// A header without a usable length gives an empty message.
  std::optional<std::string> next();

  [[nodiscard]] static std::string framed(const std::string& message);

 private:
  std::string unread_;
};

}  // namespace descent

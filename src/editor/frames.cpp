#include "descent/src/editor/frames.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "descent/src/read/text/limits.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

bool Frames::read(int descriptor) {
  std::array<char, 65536> buffer{};
  const ssize_t count = ::read(descriptor, buffer.data(), buffer.size());
  if (count > 0) unread_.append(buffer.data(), static_cast<std::size_t>(count));
  return count > 0 || (count < 0 && errno == EINTR);
}

std::optional<std::string> Frames::next() {
  constexpr std::string_view header_end = "\r\n\r\n";
  constexpr std::string_view length_name = "content-length:";
  constexpr std::size_t longest_header = 8192;
  const std::size_t end = unread_.find(header_end);
  if (end == std::string::npos) {
    if (unread_.size() <= 2 * longest_header) return std::nullopt;
    unread_.erase(0, unread_.size() - longest_header);
    return std::string();
  }
  std::string header = unread_.substr(0, end);
  for (char& c : header) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  std::size_t length = 0;
  if (const std::size_t at = header.rfind(length_name); at != std::string::npos) {
    const std::string_view digits = trim(std::string_view(header).substr(at + length_name.size()));
    std::from_chars(digits.begin(), digits.end(), length);
  }
  if (length > limits::file_bytes) length = 0;
  const std::size_t start = end + header_end.size();
  if (unread_.size() < start + length) return std::nullopt;
  std::string message = unread_.substr(start, length);
  unread_.erase(0, start + length);
  return message;
}

std::string Frames::framed(const std::string& message) {
  return "Content-Length: " + std::to_string(message.size()) + "\r\n\r\n" + message;
}

}  // namespace descent

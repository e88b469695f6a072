#include "descent/src/read/text/declared_encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdint>
#include <memory>
#include "descent/src/read/text/source.hpp"

namespace descent {
namespace {

/// In capitals. Empty if there is none.
std::string declared_name(std::string_view bytes) {
  constexpr std::size_t longest_declaration = 1000;
  std::string_view head = trim(bytes.substr(0, longest_declaration));
  if (!head.starts_with("<?xml")) return {};
  head = head.substr(0, head.find("?>"));
  const std::size_t open = head.find_first_of("\"'", head.find("encoding"));
  if (open == std::string_view::npos) return {};
  std::string name;
  for (const char c : head.substr(open + 1, head.find(head[open], open + 1) - open - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    name += std::isalnum(byte) != 0 || c == '-' || c == '_' || c == '.' ? static_cast<char>(std::toupper(byte)) : '?';
  }
  return name;
}

}  // namespace

std::optional<std::string> from_declared_encoding(std::string_view bytes) {
  const std::string name = declared_name(bytes);
  // Which of Unicode's forms a file has shows in its bytes, and editors change that without the declaration.
  if (name.empty() || name.starts_with("UTF") || name.ends_with("ASCII")) return std::nullopt;
  iconv_t opened = name.find('?') == std::string::npos ? iconv_open("UTF-8", name.c_str()) : nullptr;
  if (opened == nullptr || reinterpret_cast<std::intptr_t>(opened) == -1)
    throw Source("<?xml").error({0, 5}, fmt::format("the declared encoding '{}' is not known", shortened(name, 40)),
                                "save it as UTF-8");
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 1U << 16U> buffer{};
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool is_broken = iconv(converter.get(), &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), out);
    if (!is_broken) continue;
    const Index end = count_of(text);
    throw Source(std::move(text))
        .error({end, end}, fmt::format("the file declares {}, but the next byte is not that", name),
               "save it as UTF-8");
  }
  return text;
}

}  // namespace descent

#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <utility>
#include "descent/model/program.hpp"

namespace descent {

/// Both count from 1. Columns count characters.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// A line of source, cut to a readable length, and a line of carets to go under it.
struct Excerpt {
  Position position;
  std::string line;
  std::string carets;
};

/// Bad input or usage. It carries all that its report needs, since the source may be gone by then.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message, std::string advice = {}, std::optional<Excerpt> where = {})
      : std::runtime_error(message), hint(std::move(advice)), excerpt(std::move(where)) {}

  std::string hint;
  std::optional<Excerpt> excerpt;
  /// If it is not the file that the command is about.
  std::string file;
  /// The further errors of the same file, in the order of their places.
  std::vector<InputError> others;
};

/// Decoded text: UTF-8, with `\n` for every line end.
class Source {
 public:
  Source() = default;
  explicit Source(std::string text, std::size_t first_line = 1) : text_(std::move(text)), first_line_(first_line) {}

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::string_view text(Span span) const {
    return std::string_view(text_).substr(span.begin, span.end - span.begin);
  }
  [[nodiscard]] std::size_t first_line() const { return first_line_; }
  /// On one line, and cut short if it is long.
  [[nodiscard]] std::string brief(Span span) const;
  /// For `found ...` in a message: in quotes, or by its code if it cannot be seen.
  [[nodiscard]] std::string quoted(Span span) const;
  [[nodiscard]] Span span_of(std::string_view part) const;
  [[nodiscard]] Position position(Index offset) const;
  [[nodiscard]] Excerpt excerpt(Span span) const;
  [[nodiscard]] InputError error(Span span, const std::string& message, std::string hint = {}) const {
    return InputError(message, std::move(hint), excerpt(span));
  }
  /// Throws if a count is above its limit.
  void require_at_most(std::size_t count, std::size_t limit, std::string_view what, Span span) const;

  /// Notes that the text may not be read as its author meant. Only the first few are kept.
  void warn(std::optional<Span> where, const std::string& message) const;
  struct Warning {
    std::optional<Position> position;
    std::string message;
  };
  [[nodiscard]] std::vector<Warning> take_warnings() const { return std::exchange(warnings_, {}); }

 private:
  [[nodiscard]] std::size_t line_of(Index offset) const;

  std::string text_;
  std::size_t first_line_ = 1;
  mutable std::vector<Warning> warnings_;
  mutable std::vector<Index> line_starts_;  // Built by the first question, since most inputs raise none.
};

[[nodiscard]] constexpr bool is_continuation_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}
/// The code and the length in bytes of the character that valid, non-empty UTF-8 begins with.
[[nodiscard]] inline std::pair<char32_t, std::size_t> first_character(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(first));
  char32_t code = first & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) code = code << 6U | (static_cast<unsigned char>(text[i]) & 0x3FU);
  return {code, std::max<std::size_t>(length, 1)};
}
[[nodiscard]] std::size_t count_characters(std::string_view text);
[[nodiscard]] std::string_view trim(std::string_view text);
/// At most that many characters, and then `...`.
[[nodiscard]] std::string shortened(std::string_view text, std::size_t most);
/// `1 call`, `2 calls`.
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

/// "did you mean 'x'?" for the nearest candidate, or nothing if none is near.
[[nodiscard]] std::string suggestion(std::string_view mistyped, const std::vector<std::string>& candidates);

}  // namespace descent

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "descent/solver/graph/bits.hpp"

namespace descent {

/// Steps through JSON whose shape the caller knows. Lists of integers, which are nearly all of a sloped graph, are read
/// in place. RapidJSON reads the rest. An operation that fails leaves the cursor at the fault.
class JsonCursor {
 public:
  JsonCursor() = default;
  explicit JsonCursor(std::string_view text) : next_(text.data()), end_(text.data() + text.size()) {}

  /// The start of the next token.
  const char* here() {
    while (next_ != end_ && (*next_ == ' ' || *next_ == '\n' || *next_ == '\t')) ++next_;
    return next_;
  }
  bool at_end() { return here() == end_; }
  bool looks_at(char symbol) { return !at_end() && *next_ == symbol; }
  bool accept(char symbol) {
    const bool is_there = looks_at(symbol);
    if (is_there) ++next_;
    return is_there;
  }

  bool integer(std::int64_t& value) {
    const char* const start = here();
    const char* past = start;
    std::uint64_t digits = 0;
    for (; past != end_ && *past >= '0' && *past <= '9'; ++past)
      digits = 10 * digits + static_cast<unsigned>(*past - '0');
    if (past == start || past - start > std::numeric_limits<std::int64_t>::digits10 || continues_number(past))
      return any_integer(value);
    value = static_cast<std::int64_t>(digits);
    next_ = past;
    return true;
  }

  std::optional<std::string> string();
  /// The text of the next value, whatever it is.
  std::optional<std::string_view> skip_value();

 private:
  [[nodiscard]] bool continues_number(const char* at) const {
    return at != end_ && (*at == '.' || *at == 'e' || *at == 'E');
  }
  bool any_integer(std::int64_t& value);
  template <class Handler>
  bool parse_value(Handler& handler);

  const char* next_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace descent

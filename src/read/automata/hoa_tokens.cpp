#include "descent/src/read/automata/hoa_tokens.hpp"

#include <fmt/core.h>

#include <charconv>

namespace descent {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_word_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_' || c == '-' || c == '.';
}
bool may_start_layout(char c) { return static_cast<unsigned char>(c) <= ' ' || c == '/' || c == '\xC2'; }

}  // namespace

void HoaTokens::skip_layout() {
  const std::string_view text = source_.text();
  Index opened = 0;
  for (Index depth = 0;; ++span_.end) {
    const std::string_view rest = text.substr(span_.end);
    if (rest.empty() && depth > 0) throw source_.error({opened, opened + 2}, "this comment is not closed");
    if (rest.starts_with("/*")) {
      if (depth++ == 0) opened = span_.end;
      ++span_.end;
    } else if (depth > 0 && rest.starts_with("*/")) {
      --depth;
      ++span_.end;
    } else if (rest.starts_with("\xC2\xA0")) {
      ++span_.end;
    } else if (depth == 0 && (rest.empty() || std::isspace(static_cast<unsigned char>(rest.front())) == 0)) {
      return;
    }
  }
}

std::string_view HoaTokens::advance() {
  budget_.spend(2);
  const std::string_view left = text();
  const std::string& all = source_.text();  // It ends in a zero, which stops every scan.
  while (all[span_.end] == ' ' || all[span_.end] == '\n') ++span_.end;
  if (may_start_layout(all[span_.end])) skip_layout();
  span_.begin = span_.end;
  const auto scan = [&](Kind kind, auto continues) {
    kind_ = kind;
    for (++span_.end; continues(all[span_.end]);) ++span_.end;
  };
  const char first = all[span_.begin];
  if (span_.begin == all.size()) {
    kind_ = Kind::end;
  } else if (is_digit(first)) {
    scan(Kind::number, is_digit);
  } else if (first == '@' || is_word_character(first)) {
    scan(first == '@' ? Kind::alias : Kind::word, is_word_character);
    if (kind_ == Kind::word && all[span_.end] == ':') {
      kind_ = Kind::header;
      ++span_.end;
    }
  } else if (first == '"') {
    kind_ = Kind::string;
    for (++span_.end; span_.end < all.size() && all[span_.end] != '"';) span_.end += all[span_.end] == '\\' ? 2 : 1;
    if (span_.end++ >= all.size()) throw source_.error({span_.begin, span_.begin + 1}, "this string is not closed");
  } else {
    scan(Kind::symbol, is_continuation_byte);
  }
  return left;
}

std::string_view HoaTokens::text_through(char last) const {
  const std::string_view rest = std::string_view(source_.text()).substr(span_.begin);
  return rest.substr(0, rest.find(last) + 1);
}

void HoaTokens::skip(std::string_view text) {
  span_ = source_.span_of(text);
  budget_.spend(text.size() / 32);
  advance();
}

void HoaTokens::expect(std::string_view token) {
  if (!accept(token)) throw expected(fmt::format("'{}'", token));
}

Index HoaTokens::number(std::size_t bound, std::string_view what) {
  if (kind_ != Kind::number) throw expected(what);
  Index value = 0;
  if (std::from_chars(text().begin(), text().end(), value).ec != std::errc() || value >= bound) {
    const std::string range = bound == 0 ? "none is declared" : fmt::format("the limit is {}", bound - 1);
    throw source_.error(span_, fmt::format("{} is out of range for {}: {}", source_.brief(span_), what, range));
  }
  advance();
  return value;
}

std::string HoaTokens::string() {
  if (kind_ != Kind::string) throw expected("a string in double quotes");
  const std::string_view quoted = advance();
  std::string value;
  for (std::size_t i = 1; i + 1 < quoted.size(); ++i) value += quoted[quoted[i] == '\\' ? ++i : i];
  return value;
}

InputError HoaTokens::expected(std::string_view what) const {
  return source_.error(span_, fmt::format("expected {}, found {}", what,
                                          kind_ == Kind::end ? "the end of the file" : source_.quoted(span_)));
}

}  // namespace descent

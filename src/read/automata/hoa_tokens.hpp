#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// The tokens of a HOA file, with one of look-ahead.
class HoaTokens {
 public:
  enum class Kind : std::uint8_t { end, header, word, alias, number, string, symbol };

  HoaTokens(const Source& source, Budget& budget) : source_(source), budget_(budget) { advance(); }

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] Span span() const { return span_; }
  [[nodiscard]] std::string_view text() const { return {source_.text().data() + span_.begin, span_.end - span_.begin}; }
  /// From this token through the next such character. It is empty if there is none.
  [[nodiscard]] std::string_view text_through(char last) const;
  /// Passes what `text_through` gave.
  void skip(std::string_view text);
  /// Returns the token that it leaves.
  std::string_view advance();
  bool accept(std::string_view token) {
    if (text() != token) return false;
    advance();
    return true;
  }
  void expect(std::string_view token);
  /// A number below a bound.
  Index number(std::size_t bound, std::string_view what);
  std::string string();
  [[nodiscard]] InputError expected(std::string_view what) const;

 private:
  void skip_layout();

  const Source& source_;
  Budget& budget_;
  Kind kind_ = Kind::end;
  Span span_;
};

}  // namespace descent

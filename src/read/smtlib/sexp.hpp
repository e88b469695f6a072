#pragma once

#include <string_view>
#include <vector>
#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// An S-expression. Its text is in the source, which must outlive it.
struct Sexp {
  enum class Kind : std::uint8_t { list, symbol, keyword, numeral, decimal, bits, string };
  Kind kind = Kind::list;
  /// Of a symbol, without its bars.
  std::string_view text{};
  Span span{};
  std::vector<Sexp> items{};
  bool is_quoted = false;

  /// For a reserved word. Between bars, it is an ordinary name.
  [[nodiscard]] bool is(std::string_view word) const { return kind == Kind::symbol && !is_quoted && text == word; }
  /// Whether it is a list that begins with the reserved word.
  [[nodiscard]] bool has_head(std::string_view word) const { return !items.empty() && items.front().is(word); }
  [[nodiscard]] bool is_keyword(std::string_view word) const { return kind == Kind::keyword && text == word; }
};

/// The commands of a script, without those that only assert or ask. An assertion stays if it gives a name that a
/// later command has.
[[nodiscard]] std::vector<Sexp> parse_script(const Source& source, Budget& budget);

[[nodiscard]] Sexp parse_term(const Source& source, Budget& budget);

// These throw an error that shows the form which was expected.

/// The items of a list that has from `least` to `most` of them.
const std::vector<Sexp>& items_of(const Sexp& list, std::size_t least, std::size_t most, std::string_view form,
                                  const Source& source);
std::string_view symbol_of(const Sexp& symbol, const Source& source);

inline constexpr std::size_t any_number = SIZE_MAX;

}  // namespace descent

#include "descent/src/read/text/letters.hpp"

#include <clocale>
#include <cwctype>

#include "descent/src/read/text/source.hpp"

namespace descent {
namespace {

/// On a system without Unicode tables, nothing is in any class.
bool is_in_class(char32_t code, const char* name) {
  static auto* const unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  return unicode != nullptr && iswctype_l(code, wctype_l(name, unicode), unicode) != 0;
}

}  // namespace

bool is_made_of_letters(std::string_view name) {
  constexpr std::u32string_view others = U"_'’′\u200C\u200D₀₁₂₃₄₅₆₇₈₉";
  while (!name.empty()) {
    const auto [code, length] = first_character(name);
    name.remove_prefix(length);
    if (is_in_class(code, "punct") && !is_in_class(code, "combining") && others.find(code) == std::u32string_view::npos)
      return false;
  }
  return true;
}

bool begins_with_capital(std::string_view name) { return is_in_class(first_character(name).first, "upper"); }

}  // namespace descent

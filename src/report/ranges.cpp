#include "descent/src/report/ranges.hpp"

#include <algorithm>

namespace descent {

Ranges::Ranges(std::string_view text) : text_(text) {
  for (Index at = 0; at < text.size(); ++at) {
    const bool is_pair = static_cast<unsigned char>(text[at]) >= 0xF0;
    units_.push_back(units_.back() + (is_continuation_byte(text[at]) ? 0 : 1) + (is_pair ? 1 : 0));
    if (text[at] == '\n') line_starts_.push_back(at + 1);
  }
}

EditorPosition Ranges::position(Index offset) const {
  offset = std::min(offset, count_of(text_));
  const auto start = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - 1;
  return {static_cast<Index>(start - line_starts_.begin()), units_[offset] - units_[*start]};
}

Range Ranges::of(const Excerpt& excerpt) const {
  const auto after = [&](Index offset, std::size_t characters) {
    for (; characters > 0 && offset < text_.size(); --characters)
      offset += first_character(text_.substr(offset)).second;
    return offset;
  };
  const Index begin = after(offset({static_cast<Index>(excerpt.position.line - 1), 0}), excerpt.position.column - 1);
  return of(Span{begin, after(begin, std::count(excerpt.carets.begin(), excerpt.carets.end(), '^'))});
}

Index Ranges::offset(EditorPosition position) const {
  if (position.line >= line_starts_.size()) return count_of(text_);
  const Index start = line_starts_[position.line];
  Index at = start;
  while (at < text_.size() && text_[at] != '\n' &&
         (units_[at] - units_[start] < position.character || is_continuation_byte(text_[at])))
    ++at;
  return at;
}

}  // namespace descent

#include "descent/src/read/text/source.hpp"

#include <fmt/core.h>

namespace descent {
namespace {

constexpr std::size_t context_characters = 60;
constexpr std::size_t brief_characters = 60;
constexpr std::size_t longest_name_to_compare = 64;

/// The byte offset that is so many characters further on.
std::size_t advance(std::string_view text, std::size_t offset, std::size_t characters) {
  for (; characters > 0 && offset < text.size(); --characters) {
    for (++offset; offset < text.size() && is_continuation_byte(text[offset]);) ++offset;
  }
  return offset;
}

/// A terminal would obey these characters, not show them.
std::string without_controls(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c != '\t' && std::iscntrl(static_cast<unsigned char>(c)) != 0; },
      '?');
  return text;
}

/// Insertions, deletions, changes and swaps of neighbours. Case does not count.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](char x, char y) {
    return std::tolower(static_cast<unsigned char>(x)) == std::tolower(static_cast<unsigned char>(y));
  };
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost.back().back();
}

}  // namespace

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation_byte));
}

std::string_view trim(std::string_view text) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const std::string_view space : {" ", "\t", "\n", "\f", "\v", "\xC2\xA0"}) {
      for (; text.starts_with(space); changed = true) text.remove_prefix(space.size());
      for (; text.ends_with(space); changed = true) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string shortened(std::string_view text, std::size_t most) {
  const std::size_t end = advance(text, 0, most);
  return std::string(text.substr(0, end)) + (end < text.size() ? "..." : "");
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string suggestion(std::string_view mistyped, const std::vector<std::string>& candidates) {
  if (mistyped.size() > longest_name_to_compare) return {};
  std::size_t least = std::min<std::size_t>(mistyped.size() / 3 + 2, std::max<std::size_t>(mistyped.size(), 1));
  const std::string* nearest = nullptr;
  for (const std::string& candidate : candidates) {
    if (candidate.size() >= mistyped.size() + least || mistyped.size() >= candidate.size() + least) continue;
    if (const std::size_t distance = edit_distance(mistyped, candidate); distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  return nearest == nullptr ? std::string() : fmt::format("did you mean '{}'?", *nearest);
}

std::size_t Source::line_of(Index offset) const {
  if (line_starts_.empty()) {
    line_starts_.push_back(0);
    for (Index i = 0; i < text_.size(); ++i) {
      if (text_[i] == '\n') line_starts_.push_back(i + 1);
    }
  }
  return static_cast<std::size_t>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                                  line_starts_.begin()) -
         1;
}

Position Source::position(Index offset) const {
  const std::size_t line = line_of(offset);
  return {first_line_ + line, 1 + count_characters(text({line_starts_[line], offset}))};
}

Span Source::span_of(std::string_view part) const {
  const auto begin = static_cast<Index>(part.data() - text_.data());
  return {begin, begin + count_of(part)};
}

std::string Source::brief(Span span) const {
  std::string line;
  for (const char c : text(span).substr(0, 100 * brief_characters)) {
    const bool is_space = c == ' ' || c == '\n' || c == '\t';
    if (!is_space || (!line.empty() && line.back() != ' ')) line += is_space ? ' ' : c;
  }
  return without_controls(shortened(line, brief_characters));
}

std::string Source::quoted(Span span) const {
  const auto first = static_cast<unsigned char>(text_[span.begin]);
  return first < 0x20 || first == 0x7F ? fmt::format("the control character U+{:04X}", first) : "'" + brief(span) + "'";
}

Excerpt Source::excerpt(Span span) const {
  span.begin = std::min(span.begin, count_of(text_));
  while (span.begin > 0 && is_continuation_byte(text_[span.begin])) --span.begin;
  Excerpt result{position(span.begin), {}, {}};
  const std::string_view whole(text_.data(), std::min(text_.find('\n', span.begin), text_.size()));
  std::size_t start = line_starts_[line_of(span.begin)];
  if (result.position.column > 2 * context_characters) {
    start = advance(whole, start, result.position.column - context_characters);
    result.line = "...";
  }
  result.line += whole.substr(start, span.begin - start);
  for (const char c : result.line) {
    if (!is_continuation_byte(c)) result.carets += c == '\t' ? '\t' : ' ';
  }
  const std::string_view rest = whole.substr(span.begin);
  result.line += shortened(rest, 2 * context_characters);
  result.line = without_controls(result.line);
  const std::size_t marked = count_characters(rest.substr(0, std::max(span.end, span.begin) - span.begin));
  result.carets.append(std::clamp<std::size_t>(marked, 1, 2 * context_characters), '^');
  return result;
}

void Source::warn(std::optional<Span> where, const std::string& message) const {
  constexpr std::size_t most_warnings = 3;
  if (warnings_.size() < most_warnings) {
    warnings_.push_back({where ? std::optional(position(where->begin)) : std::nullopt, message});
  } else if (warnings_.size() == most_warnings) {
    warnings_.push_back({std::nullopt, "there are more warnings, which are not shown"});
  }
}

void Source::require_at_most(std::size_t count, std::size_t limit, std::string_view what, Span span) const {
  if (count > limit) throw error(span, fmt::format("too many {}: the limit is {}", what, limit));
}

}  // namespace descent

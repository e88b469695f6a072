#include "descent/src/report/text.hpp"

namespace descent {
namespace {

constexpr std::size_t page_width = 100;
/// One very long cell should not push all other rows to the right.
constexpr std::size_t widest_column = 64;

std::size_t visible_width(std::string_view text) {
  std::size_t hidden = 0;
  for (std::size_t at = 0; (at = text.find('\x1B', at)) != std::string_view::npos; ++at)
    hidden += std::min(text.find('m', at), text.size() - 1) + 1 - at;
  return count_characters(text) - std::min(hidden, count_characters(text));
}

}  // namespace

void Text::add_line(std::size_t indent, std::string_view content) {
  text_.append(indent, ' ').append(content.substr(0, content.find_last_not_of(' ') + 1)) += '\n';
}

void Text::paragraph(std::size_t indent, std::string_view words) {
  const std::size_t width = page_width - indent;
  while (words.size() > width) {
    const std::size_t before = words.rfind(' ', width);
    const std::size_t space = before != std::string_view::npos ? before : words.find(' ');
    if (space == std::string_view::npos) break;
    add_line(indent, words.substr(0, space));
    words.remove_prefix(space + 1);
  }
  add_line(indent, words);
}

void Text::gap() {
  if (!text_.empty() && !text_.ends_with("\n\n")) text_ += '\n';
}

void Text::excerpt(std::size_t indent, const Excerpt& where, std::string_view note) {
  const std::string number = fmt::format("{:3}", where.position.line);
  line(indent, "{} | {}", number, where.line);
  line(indent, "{} | {} {}", std::string(number.size(), ' '), paint("1;36", where.carets), note);
}

void Text::table(std::size_t indent, const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t c = 0; c + 1 < row.size(); ++c)
      widths[c] = std::max(widths[c], std::min(widest_column, visible_width(row[c])));
  }
  for (const std::vector<std::string>& row : rows) {
    std::string content;
    for (std::size_t c = 0; c < row.size(); ++c)
      content.append(row[c]).append(widths[c] + 2 - std::min(widths[c], visible_width(row[c])), ' ');
    add_line(indent, content);
  }
}

std::string Text::paint(std::string_view code, std::string_view words) const {
  return has_colour_ ? fmt::format("\x1B[{}m{}\x1B[0m", code, words) : std::string(words);
}

std::string Text::verdict(std::string_view word) const {
  if (word == "terminates" || word == "contained" || word == "universal" || word == "right") return paint("1;32", word);
  return paint(word == "unknown" ? "1;33" : "1;31", word);
}

std::string join(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) text.append(i == 0 ? "" : separator).append(items[i]);
  return text;
}

std::string list_some(std::vector<std::string> items, std::size_t most) {
  if (items.size() <= most) return join(items, ", ");
  const std::size_t hidden = items.size() - most;
  items.resize(most);
  return fmt::format("{} and {} more", join(items, ", "), hidden);
}

std::string duration_text(double seconds) {
  return seconds < 1 ? fmt::format("{:.2f} ms", 1000 * seconds) : fmt::format("{:.2f} s", seconds);
}

std::string limit_text(Limit limit) {
  if (limit == Limit::cancelled) return "interrupted";
  return fmt::format("the {} limit was reached; raise it with {}", name_of(limit),
                     limit == Limit::time ? "--timeout" : "--memory");
}

}  // namespace descent

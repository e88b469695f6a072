#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// Builds a report for people, with colour if it is wanted.
class Text {
 public:
  explicit Text(bool has_colour = false) : has_colour_(has_colour) {}

  template <class... Arguments>
  void line(std::size_t indent, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    add_line(indent, fmt::format(format, std::forward<Arguments>(arguments)...));
  }
  /// Breaks long lines between words.
  void paragraph(std::size_t indent, std::string_view words);
  /// One empty line, unless there is one already.
  void gap();
  void excerpt(std::size_t indent, const Excerpt& where, std::string_view note = {});
  /// In aligned columns.
  void table(std::size_t indent, const std::vector<std::vector<std::string>>& rows);

  /// Green for a yes, red for a no, yellow for anything else.
  [[nodiscard]] std::string verdict(std::string_view word) const;
  [[nodiscard]] std::string bold(std::string_view words) const { return paint("1", words); }
  [[nodiscard]] std::size_t size() const { return text_.size(); }
  [[nodiscard]] std::string take() { return std::move(text_); }

 private:
  void add_line(std::size_t indent, std::string_view content);
  [[nodiscard]] std::string paint(std::string_view code, std::string_view words) const;

  bool has_colour_;
  std::string text_;
};

[[nodiscard]] std::string join(const std::vector<std::string>& items, std::string_view separator);
/// With commas, and a count in place of the items after the first few.
[[nodiscard]] std::string list_some(std::vector<std::string> items, std::size_t most);
[[nodiscard]] std::string duration_text(double seconds);
[[nodiscard]] std::string limit_text(Limit limit);

template <class Items, class Describe>
[[nodiscard]] std::vector<std::string> describe_each(const Items& items, Describe describe) {
  std::vector<std::string> texts;
  texts.reserve(std::size(items));
  for (const auto& item : items) texts.emplace_back(describe(item));
  return texts;
}

}  // namespace descent

#pragma once

#include <vector>

#include "descent/src/read/text/source.hpp"

namespace descent {

/// A position as editors count it: from 0, and in UTF-16 units within its line.
struct EditorPosition {
  Index line = 0;
  Index character = 0;
  friend auto operator<=>(const EditorPosition&, const EditorPosition&) = default;
};

struct Range {
  EditorPosition start{};
  EditorPosition end{};

  [[nodiscard]] bool touches(const Range& other) const { return start <= other.end && other.start <= end; }
};

/// Converts between the bytes of a text, which must outlive it, and an editor's positions.
class Ranges {
 public:
  explicit Ranges(std::string_view text);

  [[nodiscard]] Range of(Span span) const { return {position(span.begin), position(span.end)}; }
  [[nodiscard]] Range of(const Excerpt& excerpt) const;
  /// A position past the end of its line means that end.
  [[nodiscard]] Index offset(EditorPosition position) const;

 private:
  [[nodiscard]] EditorPosition position(Index offset) const;

  std::string_view text_;
  std::vector<Index> line_starts_{0};
  /// By offset: how many UTF-16 units come before it.
  std::vector<Index> units_{0};
};

}  // namespace descent

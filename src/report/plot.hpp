#pragma once

#include <string>
#include <vector>

namespace descent {

/// Series differ in their dashes or marks as well as in colour, so that they survive printing in grey.
struct Plot {
  struct Point {
    double x;
    double y;
  };
  struct Series {
    std::string name;
    std::vector<Point> points{};
  };
  enum class Kind : std::uint8_t {
    /// Lines of seconds over a count.
    cactus,
    /// Marks of seconds over seconds, with the diagonal. An infinite time lies on a margin.
    scatter
  };

  Kind kind;
  std::string x_title;
  std::string y_title;
  std::vector<Series> series{};
};

[[nodiscard]] std::string plot_as_svg(const Plot& plot);
/// A `tikzpicture`, which needs only `\usepackage{tikz}`.
[[nodiscard]] std::string plot_as_tikz(const Plot& plot);

}  // namespace descent

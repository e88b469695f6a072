#pragma once

#include <string>
#include <vector>

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/size_change_graph.hpp"

// Size-change graphs as in the textbooks: the caller's parameters on the left, the callee's on the right, and strict
// arcs thick, solid and marked, so that they survive printing in grey.

namespace descent {

/// One graph, or several in a row, of which each callee is the next caller.
struct Figure {
  struct Call {
    std::vector<Arc> arcs;
    /// It is written above them.
    std::string name{};
    /// The one that is highlighted.
    std::optional<Arc> thread{};
  };

  std::string title;
  /// One more than there are calls. With none, the title is only a sign between two figures.
  std::vector<std::vector<std::string>> columns{};
  std::vector<Call> calls{};
  std::string note{};
};

[[nodiscard]] std::string figures_as_dot(const std::vector<Figure>& figures, Budget& budget);
[[nodiscard]] std::string figures_as_svg(const std::vector<Figure>& figures, Budget& budget);
/// A `tikzpicture` for each, which needs only `\usepackage{tikz}`.
[[nodiscard]] std::string figures_as_tikz(const std::vector<Figure>& figures, Budget& budget);
/// For pdflatex.
[[nodiscard]] std::string tikz_document(const std::string& pictures);

/// In points, for typewriter type of 12 points.
[[nodiscard]] double width_in_type(std::string_view text);

}  // namespace descent

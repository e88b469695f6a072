#pragma once

#include "descent/solver/sct/outcome.hpp"
#include "descent/src/report/graph_view.hpp"

namespace descent {

/// What the interactive page shows.
struct Page {
  /// The problem under one abstraction. Calls have the same names under all.
  struct Layer {
    GraphView view;
    std::string verdict;
  };

  std::string file;
  std::string verdict;
  std::string explanation;
  std::vector<Layer> layers{};
  Index first_layer = 0;
};

/// As JSON, for the scripts of `web/`.
[[nodiscard]] std::string page_data(const Page& page, Budget& budget);

/// One self-contained HTML file.
[[nodiscard]] std::string to_html(const Page& page, Budget& budget);

/// The same for a comparison, from a line of JSON for each problem.
[[nodiscard]] std::string comparison_page(std::string_view lines);

}  // namespace descent

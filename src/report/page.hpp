#pragma once

#include <string>
#include <string_view>

// Each is one self-contained HTML file.

namespace descent {

/// From what `page_data` gives.
[[nodiscard]] std::string explanation_page(std::string_view title, std::string_view data);

/// From a line of JSON for each problem.
[[nodiscard]] std::string comparison_page(std::string_view lines);

}  // namespace descent

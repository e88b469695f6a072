#pragma once

#include <string>
#include <string_view>

// Users' text must stay text in every format that would otherwise give it a meaning.

namespace descent {

/// With its quotes.
[[nodiscard]] std::string dot_string(std::string_view text);
/// For content and attribute values of XML and HTML.
[[nodiscard]] std::string xml_text(std::string_view text);
/// For typewriter type under pdflatex, without packages.
[[nodiscard]] std::string tex_text(std::string_view text);
/// Quoted where needed. A leading character that a spreadsheet would run as a formula gets an apostrophe.
[[nodiscard]] std::string csv_cell(std::string_view text);

}  // namespace descent

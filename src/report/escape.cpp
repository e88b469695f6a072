#include "descent/src/report/escape.hpp"

#include <fmt/core.h>

#include <array>

#include "descent/src/read/text/decode.hpp"

namespace descent {
namespace {

bool is_control(char c) { return std::iscntrl(static_cast<unsigned char>(c)) != 0; }

/// Greek letters are common as names. For the rest, pdflatex has no glyph without packages.
std::string tex_character(char32_t code) {
  constexpr std::array greek{"\\alpha", "\\beta", "\\gamma", "\\delta",    "\\epsilon", "\\zeta", "\\eta",
                             "\\theta", "\\iota", "\\kappa", "\\lambda",   "\\mu",      "\\nu",   "\\xi",
                             "o",       "\\pi",   "\\rho",   "\\varsigma", "\\sigma",   "\\tau",  "\\upsilon",
                             "\\phi",   "\\chi",  "\\psi",   "\\omega"};
  if (code >= U'α' && code <= U'ω') return fmt::format("${}$", greek[code - U'α']);
  if (code == U'’' || code == U'′') return "\\char13{}";
  constexpr std::u32string_view accented = U"àáâäèéêëìíîïòóôöùúûüñçÀÁÂÄÈÉÊËÌÍÎÏÒÓÔÖÙÚÛÜÑÇ";
  constexpr std::string_view accents = R"(`'^"`'^"`'^"`'^"`'^"~c`'^"`'^"`'^"`'^"`'^"~c)";
  constexpr std::string_view bases = "aaaaeeeeiiiioooouuuuncAAAAEEEEIIIIOOOOUUUUNC";
  if (const std::size_t at = accented.find(code); at != std::u32string_view::npos)
    return fmt::format("\\{}{{{}}}", accents[at], bases[at]);
  return code == U'ß' ? "\\ss{}" : fmt::format("[U+{:04X}]", static_cast<unsigned>(code));
}

}  // namespace

// Graphviz refuses a string of over 16,384 bytes, and a label too wide to lay out. So long text is broken into lines,
// at a space where there is one, and each line is a string of its own.
std::string dot_string(std::string_view text) {
  constexpr std::size_t long_line = 120;
  std::string quoted = "\"";
  std::size_t column = 0;
  for (const char c : as_valid_utf8(text)) {
    if (!is_continuation_byte(c) && ++column > (quoted.back() == ' ' ? long_line : 2 * long_line)) {
      quoted += "\\n\" + \"";
      column = 0;
    }
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += is_control(c) ? ' ' : c;
    if (c == '&') quoted += "amp;";  // Graphviz expands entities even in plain strings.
  }
  return quoted + '"';
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : as_valid_utf8(text)) {
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += is_control(c) && c != '\n' && c != '\t' ? ' ' : c;
    }
  }
  return escaped;
}

std::string tex_text(std::string_view text) {
  const std::string valid = as_valid_utf8(text);
  std::string escaped;
  for (std::size_t at = 0; at < valid.size();) {
    const auto [code, length] = first_character(std::string_view(valid).substr(at));
    const char c = valid[std::exchange(at, at + length)];
    if (length > 1) {
      escaped += tex_character(code);
    } else if (c == '\'') {
      escaped += "\\char13{}";  // The upright quote of the typewriter font.
    } else if (std::string_view("\\{}$&#^_%~`\"").find(c) != std::string_view::npos) {
      escaped += fmt::format("\\char{}{{}}", static_cast<int>(c));
    } else {
      escaped += is_control(c) ? ' ' : c;
    }
  }
  return escaped;
}

std::string csv_cell(std::string_view text) {
  std::string cell = as_valid_utf8(text);
  if (cell.find_first_of("=+-@\t\r") == 0) cell.insert(0, "'");
  if (cell.find_first_of(",\";\n\r") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace descent

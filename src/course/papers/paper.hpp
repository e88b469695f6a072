#pragma once

#include "descent/src/report/figures.hpp"

namespace descent::course {

/// A line of a paper, in both its formats. Only `say` and `quote` make one, so users' text stays text.
struct Words {
  std::string html;
  std::string tex;
};

/// Our own prose, which has no character that HTML or TeX gives a meaning. Each `{}` stands for a piece of code.
[[nodiscard]] Words say(std::string_view prose, const std::vector<std::string>& code = {});
/// Any text at all. TeX sets it in typewriter type, which has the glyphs for it.
[[nodiscard]] Words quote(std::string_view text);
[[nodiscard]] Words operator+(Words first, const Words& second);

/// A document that is written as HTML and as LaTeX at once. The first is one file that works offline, and the second
/// needs pdflatex and TikZ.
class Paper {
 public:
  Paper(const Words& title, Budget& budget);

  void heading(const Words& words);
  void subheading(const Words& words);
  void paragraph(const Words& words);
  void list(const std::vector<Words>& items);
  /// Lines of any text, with their indentation.
  void code(std::string_view text);
  void figures(const std::vector<Figure>& figures);
  /// On paper there is nothing to follow, so only the HTML has it.
  void link(std::string_view prose, std::string_view address);
  /// When it is printed.
  void new_page();

  [[nodiscard]] std::string html() const { return html_ + "</body>\n</html>\n"; }
  [[nodiscard]] std::string tex() const { return tex_ + "\\end{document}\n"; }

 private:
  std::string html_;
  std::string tex_;
  Budget& budget_;
};

}  // namespace descent::course

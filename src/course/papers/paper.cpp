#include "descent/src/course/papers/paper.hpp"

#include "descent/src/read/text/decode.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/text.hpp"

namespace descent::course {
namespace {

/// TeX breaks typewriter type only at spaces, so a longer word is given places to break.
constexpr std::size_t longest_unbroken_word = 24;

constexpr std::string_view paper_style = R"(
body { max-width: 50rem; margin: 0 auto; padding: 1rem; background: #fff; color: #16161a; font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h2 { margin-top: 2rem; padding-top: 0.6rem; border-top: 1px solid #b9b9b4; }
h2, h3 { break-after: avoid; }
pre, code { font-family: "DejaVu Sans Mono", ui-monospace, monospace; font-size: 0.88em; }
pre { padding: 0.7rem; border-radius: 0.4rem; background: #f5f5f1; white-space: pre-wrap; break-inside: avoid; }
svg { display: block; max-width: 100%; height: auto; }
.page { break-after: page; }
@media print { .link { display: none; } }
)";

constexpr std::string_view paper_preamble = R"(\documentclass[a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\renewcommand{\labelitemi}{$\bullet$}
% One line of a listing. If it is too long, it goes on further in.
\newcommand{\codeline}[1]{{\parskip=0pt\leavevmode\hangindent=6em\small\strut#1\par}}
\begin{document}
\raggedright\frenchspacing
)";

std::string typewritten(std::string_view text) {
  const std::string valid = as_valid_utf8(text);
  std::string tex = "\\texttt{";
  std::size_t unbroken = 0;
  for (std::string_view rest = valid; !rest.empty();) {
    const std::string_view character = rest.substr(0, first_character(rest).second);
    rest.remove_prefix(character.size());
    unbroken = character == " " ? 0 : unbroken + 1;
    if (unbroken > longest_unbroken_word) {
      tex += "\\allowbreak{}%\n";
      unbroken = 0;
    }
    tex += tex_text(character);
  }
  return tex + "}";
}

}  // namespace

Words operator+(Words first, const Words& second) {
  first.html += second.html;
  first.tex += second.tex;
  return first;
}

Words quote(std::string_view text) { return {xml_text(text), typewritten(text)}; }

Words say(std::string_view prose, const std::vector<std::string>& code) {
  Words words;
  for (std::size_t next = 0;; ++next) {
    const std::string plain(prose.substr(0, prose.find("{}")));
    if (plain.find_first_of("\\{}$&#^_%~<>\"") != std::string::npos)
      throw std::logic_error("a paper's prose has markup");
    words = std::move(words) + Words{plain, plain};
    if (plain.size() == prose.size()) return words;
    words = std::move(words) + Words{"<code>" + xml_text(code.at(next)) + "</code>", typewritten(code.at(next))};
    prose.remove_prefix(plain.size() + 2);
  }
}

Paper::Paper(const Words& title, Budget& budget) : budget_(budget) {
  html_ = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
)",
                      title.html, paper_style);
  tex_ = fmt::format("{}{{\\LARGE {}\\par}}\n\n", paper_preamble, title.tex);
}

void Paper::heading(const Words& words) {
  html_ += "<h2>" + words.html + "</h2>\n";
  tex_ += "\\section*{" + words.tex + "}\n";
}

void Paper::subheading(const Words& words) {
  html_ += "<h3>" + words.html + "</h3>\n";
  tex_ += "\\subsection*{" + words.tex + "}\n";
}

void Paper::paragraph(const Words& words) {
  html_ += "<p>" + words.html + "</p>\n";
  tex_ += words.tex + "\n\n";
}

void Paper::list(const std::vector<Words>& items) {
  if (items.empty()) return;
  html_ += "<ul>\n";
  tex_ += "\\begin{itemize}\\setlength{\\parskip}{0pt}\n";
  for (const Words& item : items) {
    html_ += "<li>" + item.html + "</li>\n";
    tex_ += "\\item{} " + item.tex + "\n";
  }
  html_ += "</ul>\n";
  tex_ += "\\end{itemize}\n";
}

void Paper::code(std::string_view text) {
  html_ += "<pre>\n" + xml_text(text) + "</pre>\n";
  tex_ += "\\nopagebreak\\smallskip\n";
  // A page ends within a listing only if that is long.
  constexpr std::size_t lines_kept_together = 24;
  for (std::size_t count = 1; !text.empty(); ++count) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    constexpr std::size_t deepest_indent = 40;
    const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
    tex_ += fmt::format("\\codeline{{\\texttt{{{}}}{}}}{}\n", std::string(std::min(indent, deepest_indent), '~'),
                        typewritten(line.substr(indent)),
                        text.empty() || count % lines_kept_together == 0 ? "" : "\\nopagebreak");
  }
  tex_ += "\n";
}

void Paper::figures(const std::vector<Figure>& figures) {
  html_ += figures_as_svg(figures, budget_);
  tex_ += "\\nopagebreak\n" + figures_as_tikz(figures, budget_) + "\n";
}

void Paper::link(std::string_view prose, std::string_view address) {
  html_ += fmt::format("<p class=\"link\"><a href=\"{}\">{}</a></p>\n", xml_text(address), xml_text(prose));
}

void Paper::new_page() {
  html_ += "<div class=\"page\"></div>\n";
  tex_ += "\\clearpage\n";
}

}  // namespace descent::course

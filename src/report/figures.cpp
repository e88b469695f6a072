#include "descent/src/report/figures.hpp"

#include "descent/src/report/escape.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

// In points. Columns in a fixed order need no layout search, so all three formats share this geometry.
constexpr double character_width = 7.4;
constexpr double row_height = 26;
constexpr double arc_length = 90;
constexpr double arc_length_in_a_row = 54;
constexpr double arc_gap = 6;
constexpr double padding = 14;
constexpr double title_height = 46;
constexpr double note_height = 20;
constexpr double figure_page_width = 760;
constexpr std::size_t longest_label = 48;
constexpr std::size_t longest_title = 3 * longest_label;

/// A figure in its place. Its parts count from its top left corner.
struct Panel {
  struct Label {
    std::string text;
    /// Of its middle.
    double x;
    double y;
  };
  struct Line {
    /// Places in `labels`.
    std::size_t from;
    std::size_t to;
    double x1;
    double x2;
    bool is_strict;
    bool is_thread;
  };

  std::vector<Label> labels{};
  std::vector<Line> lines{};
  bool has_frame = true;
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

struct Sheet {
  std::vector<Panel> panels;
  double width = 260;
  double height = 0;
};

double widest(const std::vector<std::string>& names) {
  double width = 0;
  for (const std::string& name : names) width = std::max(width, width_in_type(shortened(name, longest_label)));
  return width;
}

/// Returns how wide they are.
double add_columns(Panel& panel, const Figure& figure, double top) {
  double x = 0;
  for (std::size_t c = 0; c < figure.columns.size(); ++c) {
    const std::size_t first = panel.labels.size();
    const std::size_t next = first + figure.columns[c].size() + 1;
    const double width = widest(figure.columns[c]);
    const double side = c == 0 ? 1 : c == figure.calls.size() ? 0 : 0.5;
    for (const std::string& name : figure.columns[c]) {
      const std::string text = shortened(name, longest_label);
      panel.labels.push_back({text, x + side * (width - width_in_type(text)) + width_in_type(text) / 2,
                              top + row_height * static_cast<double>(panel.labels.size() - first)});
    }
    x += width;
    if (c == figure.calls.size()) break;
    const Figure::Call& call = figure.calls[c];
    const double length = figure.calls.size() == 1 ? arc_length : std::max(arc_length_in_a_row, widest({call.name}));
    panel.labels.push_back({shortened(call.name, longest_label), x + arc_gap + length / 2, top - note_height});
    for (const Arc arc : call.arcs)
      panel.lines.push_back(
          {first + arc.from, next + arc.to, x + arc_gap, x + arc_gap + length, arc.strict, call.thread == arc});
    x += length + 2 * arc_gap;
  }
  return x;
}

Panel panel_for(const Figure& figure) {
  const std::string title = shortened(figure.title, longest_title);
  const std::string note = shortened(figure.note, longest_title);
  if (figure.columns.empty())
    return {.labels = {{title, width_in_type(title) / 2, title_height}},
            .has_frame = false,
            .width = width_in_type(title),
            .height = title_height + note_height};
  Panel panel;
  const double top = title_height + (figure.calls.front().name.empty() ? 0 : note_height);
  const double content = add_columns(panel, figure, top);
  std::size_t rows = 1;
  for (const std::vector<std::string>& column : figure.columns) rows = std::max(rows, column.size());
  panel.width = std::max({content, width_in_type(title), width_in_type(note)}) + 2 * padding;
  panel.height = top + row_height * static_cast<double>(rows) - 6 + (note.empty() ? 0 : note_height);
  const double margin = (panel.width - content) / 2;
  for (Panel::Label& label : panel.labels) label.x += margin;
  for (Panel::Line& line : panel.lines) std::tie(line.x1, line.x2) = std::pair(line.x1 + margin, line.x2 + margin);
  panel.labels.push_back({title, panel.width / 2, 18});
  panel.labels.push_back({note, panel.width / 2, panel.height - padding});
  return panel;
}

Sheet lay_out(const std::vector<Figure>& figures, Budget& budget) {
  Sheet sheet;
  double x = padding;
  double y = padding;
  for (const Figure& figure : figures) {
    Panel panel = panel_for(figure);
    budget.spend(100 * (1 + panel.lines.size()));
    if (x > padding && x + panel.width > figure_page_width) {
      x = padding;
      y = sheet.height + padding;
    }
    panel.x = x;
    panel.y = y;
    x += panel.width + padding;
    sheet.width = std::max(sheet.width, x);
    sheet.height = std::max(sheet.height, y + panel.height);
    sheet.panels.push_back(std::move(panel));
  }
  return sheet;
}

void write_svg_line(Text& text, std::string_view kind, double x1, double y1, double x2, double y2) {
  text.line(2, R"(<line class="{}" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}"/>)", kind, x1, y1, x2, y2);
}

void write_svg_text(Text& text, double x, double y, std::string_view anchor, std::string_view words) {
  if (!words.empty())
    text.line(2, R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y + 4, anchor, xml_text(words));
}

void write_svg_panel(Text& text, const Panel& panel) {
  if (panel.has_frame)
    text.line(2, R"(<rect class="frame" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="6"/>)", panel.x,
              panel.y, panel.width, panel.height);
  const auto draw = [&](const Panel::Line& line, std::string_view kind) {
    write_svg_line(text, kind, panel.x + line.x1, panel.y + panel.labels[line.from].y, panel.x + line.x2,
                   panel.y + panel.labels[line.to].y);
  };
  for (const Panel::Line& line : panel.lines) {
    if (line.is_thread) draw(line, "thread");
  }
  for (const Panel::Label& label : panel.labels)
    write_svg_text(text, panel.x + label.x, panel.y + label.y, "middle", label.text);
  for (const Panel::Line& line : panel.lines) draw(line, line.is_strict ? "strict" : "weak");
}

}  // namespace

double width_in_type(std::string_view text) {
  double width = 0;
  for (const char c : text) {
    const bool is_wide = static_cast<unsigned char>(c) >= 0xE3;  // The scripts of East Asia, and after.
    if (!is_continuation_byte(c)) width += character_width * (is_wide ? 2 : 1);
  }
  return width;
}

std::string figures_as_svg(const std::vector<Figure>& figures, Budget& budget) {
  const Sheet sheet = lay_out(figures, budget);
  const double legend_y = sheet.height + 1.5 * padding;
  Text text;
  text.line(
      0,
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" role="img">)",
      sheet.width, legend_y + padding);
  text.line(2, "{}", R"svg(<title>Size-change graphs</title>
  <style>
    text { font: 12px "DejaVu Sans Mono", monospace; fill: #111; }
    .frame { fill: none; stroke: #aaa; }
    .strict { stroke: #a11; stroke-width: 2.4; marker-end: url(#filled); }
    .weak { stroke: #333; stroke-width: 1.2; stroke-dasharray: 5 3; marker-end: url(#open); }
    .thread { stroke: #ffd84d; stroke-width: 10; stroke-linecap: round; }
  </style>
  <marker id="filled" markerUnits="userSpaceOnUse" markerWidth="11" markerHeight="10" refX="8" refY="5" orient="auto"><path d="M0 0L11 5L0 10z" fill="#a11"/></marker>
  <marker id="open" markerUnits="userSpaceOnUse" markerWidth="10" markerHeight="10" refX="8" refY="5" orient="auto"><path d="M1 1L8 5L1 9" fill="none" stroke="#333" stroke-width="1.2"/></marker>
  <rect width="100%" height="100%" fill="#fff"/>)svg");
  for (const Panel& panel : sheet.panels) write_svg_panel(text, panel);
  for (const bool strict : {true, false}) {
    const double x = padding + (strict ? 0 : 100);
    write_svg_line(text, strict ? "strict" : "weak", x, legend_y, x + 36, legend_y);
    write_svg_text(text, x + 44, legend_y, "start", strict ? "falls" : "never rises");
  }
  text.line(0, "</svg>");
  return text.take();
}

std::string figures_as_dot(const std::vector<Figure>& figures, Budget& budget) {
  const Sheet sheet = lay_out(figures, budget);
  Text text;
  text.line(0,
            "digraph graphs {{\n  layout=neato;\n  inputscale=72;\n  node [shape=plaintext, fontname=\"monospace\", "
            "fontsize=12, margin=\"0.06,0\", width=0, height=0.25];");
  for (std::size_t n = 0; n < sheet.panels.size(); ++n) {
    const Panel& panel = sheet.panels[n];
    if (panel.has_frame)
      text.line(
          2,
          R"(g{}_frame [shape=box, style=rounded, color=gray60, label="", width={:.2f}, height={:.2f}, pos="{:.1f},{:.1f}!"];)",
          n, panel.width / 72, panel.height / 72, panel.x + panel.width / 2, sheet.height - panel.y - panel.height / 2);
    for (std::size_t l = 0; l < panel.labels.size(); ++l) {
      const Panel::Label& label = panel.labels[l];
      text.line(2, R"(g{}_{} [label={}, pos="{:.1f},{:.1f}!"];)", n, l, dot_string(label.text), panel.x + label.x,
                sheet.height - panel.y - label.y);
    }
    for (const Panel::Line& line : panel.lines) {
      text.line(2, R"(g{0}_{1}:e -> g{0}_{2}:w [{3}, color="{4}", arrowsize=0.7];)", n, line.from, line.to,
                line.is_strict ? R"(penwidth=2.4, tooltip=">")" : R"(style=dashed, arrowhead=vee, tooltip=">=")",
                line.is_thread   ? "#0b55b5"
                : line.is_strict ? "#aa1111"
                                 : "black");
    }
  }
  text.line(0, "}}");
  return text.take();
}

std::string figures_as_tikz(const std::vector<Figure>& figures, Budget& budget) {
  // Type of 10 points, on the narrowest page. TeX cannot hold a length above 16383 points, so it is given only those
  // that are left after scaling.
  constexpr double natural_unit = 0.85;
  constexpr double text_width = 340;
  constexpr double text_height = 500;
  Text text;
  for (const Panel& panel : lay_out(figures, budget).panels) {
    const double unit = std::min({natural_unit, text_width / panel.width, text_height / panel.height});
    const auto at = [&](double x, double y) { return fmt::format("({:.1f},{:.1f})", x * unit, y * unit); };
    const auto draw = [&](const Panel::Line& line, std::string_view style) {
      text.line(2, R"(\draw[{}] {} -- {};)", style, at(line.x1, panel.labels[line.from].y),
                at(line.x2, panel.labels[line.to].y));
    };
    text.line(0, R"(\begin{{tikzpicture}}[x=1pt, y=-1pt, font=\ttfamily, baseline=0pt, nodes={{scale={:.3f}}}])",
              std::max(unit / natural_unit, 0.01));
    text.line(2, R"(\path (0,0) -- ({:.1f},{:.1f});)", panel.width * unit, panel.height * unit + arc_gap);
    if (panel.has_frame)
      text.line(2, R"(\draw[gray, rounded corners] (0,0) rectangle {};)", at(panel.width, panel.height));
    for (const Panel::Line& line : panel.lines) {
      if (line.is_thread) draw(line, fmt::format("yellow!70, line width={:.1f}pt, line cap=round", 9 * unit));
    }
    for (const Panel::Label& label : panel.labels) {
      if (!label.text.empty())
        text.line(2, R"(\node[anchor=mid] at {} {{{}}};)", at(label.x, label.y), tex_text(label.text));
    }
    for (const Panel::Line& line : panel.lines)
      draw(line, line.is_strict ? "-latex, very thick, red!65!black" : "->, dashed");
    text.line(0, R"(\end{{tikzpicture}})");
  }
  return text.take();
}

std::string tikz_document(const std::string& pictures) {
  return R"(\documentclass{article}
\usepackage{tikz}
\pagestyle{empty}
\begin{document}
\raggedright
% Each picture stands alone, and needs only \usepackage{tikz}.
)" + (pictures.empty() ? "There is nothing to draw.\n" : pictures) +
         "\\end{document}\n";
}

}  // namespace descent

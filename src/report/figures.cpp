#include "descent/src/report/figures.hpp"

#include "descent/src/report/escape.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

// In points, for typewriter type of 12 points. Two columns in a fixed order need no layout search, so all
// three formats share this geometry.
constexpr double character_width = 7.4;
constexpr double row_height = 26;
constexpr double arc_length = 90;
constexpr double padding = 14;
constexpr double title_height = 46;
constexpr double figure_page_width = 760;
constexpr std::size_t longest_name = 48;

/// One call's graph. Rows are counted from the top, and the two x's are where its arcs begin and end.
struct Panel {
  std::string title;
  std::vector<std::string> left;
  std::vector<std::string> right;
  std::vector<Arc> arcs;
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
  double arcs_x = 0;

  [[nodiscard]] double row_y(Index row) const { return y + title_height + row_height * row; }
};

struct Sheet {
  std::vector<Panel> panels;
  double width = 260;
  double height = 0;
};

double width_of(std::string_view text) {
  double width = 0;
  for (const char c : text) {
    const bool is_wide = static_cast<unsigned char>(c) >= 0xE3;  // The scripts of East Asia, and after.
    if (!is_continuation_byte(c)) width += character_width * (is_wide ? 2 : 1);
  }
  return width;
}

double widest(const std::vector<std::string>& names) {
  double width = 0;
  for (const std::string& name : names) width = std::max(width, width_of(name));
  return width;
}

Sheet lay_out(const GraphView& view, Budget& budget) {
  const Problem graphs = view.graphs(budget);
  const auto names = [&](Index f) {
    return describe_each(graphs.functions[f].parameters,
                         [](const std::string& name) { return shortened(name, longest_name); });
  };
  Sheet sheet;
  double x = padding;
  double y = padding;
  for (const Problem::Call& call : graphs.calls) {
    Panel panel{fmt::format("{}: {} -> {}", shortened(call.name, longest_name),
                            shortened(graphs.functions[call.from].name, longest_name),
                            shortened(graphs.functions[call.to].name, longest_name)),
                names(call.from), names(call.to), call.graph.arcs()};
    budget.spend(100 * (1 + panel.arcs.size()));
    const double content = widest(panel.left) + arc_length + widest(panel.right) + padding;
    panel.width = std::max(content, width_of(panel.title)) + 2 * padding;
    panel.height = title_height +
                   row_height * static_cast<double>(std::max({panel.left.size(), panel.right.size(), std::size_t{1}})) -
                   6;
    if (x > padding && x + panel.width > figure_page_width) {
      x = padding;
      y = sheet.height + padding;
    }
    panel.x = x;
    panel.y = y;
    panel.arcs_x = x + (panel.width - content + padding) / 2 + widest(panel.left);
    x += panel.width + padding;
    sheet.width = std::max(sheet.width, x);
    sheet.height = std::max(sheet.height, y + panel.height);
    sheet.panels.push_back(std::move(panel));
  }
  return sheet;
}

void write_svg_arc(Text& text, double x1, double y1, double x2, double y2, bool strict) {
  text.line(2, R"(<line class="{}" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}"/>)", strict ? "strict" : "weak", x1,
            y1, x2, y2);
}

void write_svg_text(Text& text, double x, double y, std::string_view anchor, std::string_view words) {
  text.line(2, R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y + 4, anchor, xml_text(words));
}

}  // namespace

std::string graphs_as_svg(const GraphView& view, Budget& budget) {
  const Sheet sheet = lay_out(view, budget);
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
  </style>
  <marker id="filled" markerUnits="userSpaceOnUse" markerWidth="11" markerHeight="10" refX="8" refY="5" orient="auto"><path d="M0 0L11 5L0 10z" fill="#a11"/></marker>
  <marker id="open" markerUnits="userSpaceOnUse" markerWidth="10" markerHeight="10" refX="8" refY="5" orient="auto"><path d="M1 1L8 5L1 9" fill="none" stroke="#333" stroke-width="1.2"/></marker>
  <rect width="100%" height="100%" fill="#fff"/>)svg");
  for (const Panel& panel : sheet.panels) {
    text.line(2, R"(<rect class="frame" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="6"/>)", panel.x,
              panel.y, panel.width, panel.height);
    write_svg_text(text, panel.x + panel.width / 2, panel.y + 18, "middle", panel.title);
    for (Index p = 0; p < panel.left.size(); ++p)
      write_svg_text(text, panel.arcs_x - 6, panel.row_y(p), "end", panel.left[p]);
    for (Index p = 0; p < panel.right.size(); ++p)
      write_svg_text(text, panel.arcs_x + arc_length + 7, panel.row_y(p), "start", panel.right[p]);
    for (const Arc arc : panel.arcs)
      write_svg_arc(text, panel.arcs_x, panel.row_y(arc.from), panel.arcs_x + arc_length, panel.row_y(arc.to),
                    arc.strict);
  }
  for (const bool strict : {true, false}) {
    const double x = padding + (strict ? 0 : 100);
    write_svg_arc(text, x, legend_y, x + 36, legend_y, strict);
    write_svg_text(text, x + 44, legend_y, "start", strict ? "falls" : "never rises");
  }
  text.line(0, "</svg>");
  return text.take();
}

std::string graphs_as_dot(const GraphView& view, Budget& budget) {
  const Sheet sheet = lay_out(view, budget);
  Text text;
  text.line(0,
            "digraph graphs {{\n  layout=neato;\n  inputscale=72;\n  node [shape=plaintext, fontname=\"monospace\", "
            "fontsize=12, margin=0, width=0, height=0.25];");
  for (std::size_t n = 0; n < sheet.panels.size(); ++n) {
    const Panel& panel = sheet.panels[n];
    const auto node = [&](std::string_view id, const std::string& label, double x, double y) {
      text.line(2, R"(g{}_{} [label={}, pos="{:.1f},{:.1f}!"];)", n, id, dot_string(label), x, sheet.height - y);
    };
    text.line(
        2,
        R"(g{}_frame [shape=box, style=rounded, color=gray60, label="", width={:.2f}, height={:.2f}, pos="{:.1f},{:.1f}!"];)",
        n, panel.width / 72, panel.height / 72, panel.x + panel.width / 2, sheet.height - panel.y - panel.height / 2);
    node("title", panel.title, panel.x + panel.width / 2, panel.y + 18);
    for (Index p = 0; p < panel.left.size(); ++p)
      node(fmt::format("from{}", p), panel.left[p] + " ", panel.arcs_x - width_of(panel.left[p]) / 2, panel.row_y(p));
    for (Index p = 0; p < panel.right.size(); ++p)
      node(fmt::format("to{}", p), " " + panel.right[p], panel.arcs_x + arc_length + width_of(panel.right[p]) / 2,
           panel.row_y(p));
    for (const Arc arc : panel.arcs) {
      text.line(2, "g{0}_from{1}:e -> g{0}_to{2}:w [{3}];", n, arc.from, arc.to,
                arc.strict ? R"(penwidth=2.4, color="#aa1111", arrowsize=0.7, tooltip=">")"
                           : R"(style=dashed, arrowhead=vee, arrowsize=0.7, tooltip=">=")");
    }
  }
  text.line(0, "}}");
  return text.take();
}

std::string graphs_as_tikz(const GraphView& view, Budget& budget) {
  Text text;
  text.line(0, "{}", R"(\documentclass{article}
\usepackage{tikz}
\pagestyle{empty}
\begin{document}
\raggedright
% Each picture stands alone, and needs only \usepackage{tikz}.
% A thick arc is strict (>), and a dashed one is not (>=).)");
  const Sheet sheet = lay_out(view, budget);
  if (sheet.panels.empty()) text.line(0, "There are no calls.");
  for (const Panel& panel : sheet.panels) {
    // TeX cannot hold a length above 16383 points.
    const double unit = std::min(0.85, 500 / panel.height);
    const double left = panel.arcs_x - panel.x;
    const auto row = [&](Index p) { return (panel.row_y(p) - panel.y) * unit; };
    const auto label = [&](std::string_view anchor, double x, double y, const std::string& words) {
      text.line(2, R"(\node[anchor={}] at ({:.1f},{:.1f}) {{{}}};)", anchor, x, y, tex_text(words));
    };
    text.line(0, R"(\begin{{tikzpicture}}[x=0.85pt, y=-1pt, font=\ttfamily, baseline=0pt])");
    text.line(2, R"(\draw[gray, rounded corners] (0,0) rectangle ({:.1f},{:.1f});)", panel.width, panel.height * unit);
    label("center", panel.width / 2, 18 * unit, panel.title);
    for (Index p = 0; p < panel.left.size(); ++p) label("east", left, row(p), panel.left[p]);
    for (Index p = 0; p < panel.right.size(); ++p) label("west", left + arc_length, row(p), panel.right[p]);
    for (const Arc arc : panel.arcs) {
      text.line(2, R"(\draw[{}] ({:.1f},{:.1f}) -- ({:.1f},{:.1f});)",
                arc.strict ? "-latex, very thick, red!65!black" : "->, dashed", left, row(arc.from), left + arc_length,
                row(arc.to));
    }
    text.line(0, R"(\end{{tikzpicture}})");
  }
  text.line(0, R"(\end{{document}})");
  return text.take();
}

}  // namespace descent

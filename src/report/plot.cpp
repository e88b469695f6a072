#include "descent/src/report/plot.hpp"

#include <cmath>
#include <numbers>
#include <set>

#include "descent/src/report/escape.hpp"
#include "descent/src/report/figures.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

using Point = Plot::Point;

/// In points, with y going down.
constexpr double plot_left = 74;
constexpr double plot_top = 12;
constexpr double plot_side = 220;
constexpr double legend_row = 16;
/// The clock tells no less.
constexpr double shortest_time = 1e-6;

struct Pen {
  std::string_view colour;
  /// Lengths on and off. It is solid without them.
  Point dashes{0, 0};
};
constexpr Pen grid_pen{"DDDDDD"};
constexpr Pen guide_pen{"777777", {2, 2}};
constexpr std::array<std::string_view, 7> series_colours{"0B55B5", "A81414", "11682F", "7D5200",
                                                         "6B2FA0", "00707A", "333333"};
constexpr std::array<Point, 4> series_dashes{{{0, 0}, {6, 3}, {1.5, 2}, {10, 3}}};

/// What both formats draw.
struct Drawing {
  enum class Anchor : std::uint8_t { start, middle, end, upright };
  struct Words {
    Point at;
    std::string text;
    Anchor anchor;
  };

  std::vector<std::pair<std::vector<Point>, Pen>> lines{};
  std::vector<Words> words{};
  Point size{0, 0};
};

/// Maps values to shares of the side.
struct Axis {
  double low = 0;
  double high = 1;
  bool is_logarithmic = false;
  std::vector<std::pair<double, std::string>> ticks{};

  [[nodiscard]] double share(double value) const {
    if (std::isinf(value)) return 1;
    return ((is_logarithmic ? std::log10(std::max(value, shortest_time)) : value) - low) / (high - low);
  }
};

Axis time_axis(const Plot& plot) {
  std::vector<double> times;
  for (const Plot::Series& series : plot.series) {
    for (const auto [x, y] : series.points) times.insert(times.end(), {plot.kind == Plot::Kind::scatter ? x : y, y});
  }
  std::erase_if(times, [](double time) { return std::isinf(time); });
  if (times.empty()) times = {1e-3};
  const auto power = [](double time) { return std::log10(std::max(time, shortest_time)); };
  const auto low = static_cast<int>(std::floor(power(std::ranges::min(times))));
  const int high = std::max(low + 1, static_cast<int>(std::ceil(power(std::ranges::max(times)))));
  Axis axis{1.0 * low, 1.0 * high, true};
  // Across, there is room for only so many labels.
  const int step = plot.kind == Plot::Kind::scatter && high - low > 3 ? 2 + (high - low) / 7 : 1;
  for (int tick = low; tick <= high; tick += step) {
    const double time = std::pow(10.0, tick);
    axis.ticks.emplace_back(time, tick < 0 ? fmt::format("{:g} ms", 1000 * time) : fmt::format("{:g} s", time));
  }
  if (plot.kind == Plot::Kind::scatter) {
    axis.high += 0.25 * (high - low);
    axis.ticks.emplace_back(INFINITY, "open");
  }
  return axis;
}

Axis count_axis(const Plot& plot) {
  std::size_t most = 1;
  for (const Plot::Series& series : plot.series) most = std::max(most, series.points.size());
  std::size_t step = 1;
  for (std::size_t turn = 0; most > 5 * step; ++turn) step = turn % 3 == 1 ? step * 5 / 2 : step * 2;
  Axis axis{0, static_cast<double>(most)};
  for (std::size_t tick = 0; tick <= most; tick += step) axis.ticks.emplace_back(tick, std::to_string(tick));
  return axis;
}

/// A polygon, with its own corners for each series.
std::vector<Point> mark_at(Point centre, std::size_t series) {
  const std::size_t corners = std::array<std::size_t, 4>{12, 3, 4, 5}.at(series % 4);
  std::vector<Point> outline;
  for (std::size_t corner = 0; corner <= corners; ++corner) {
    const double angle = 2 * std::numbers::pi * (static_cast<double>(corner) + (series % 8 < 4 ? 0 : 0.5)) /
                         static_cast<double>(corners);
    outline.push_back({centre.x + 2.5 * std::sin(angle), centre.y - 2.5 * std::cos(angle)});
  }
  return outline;
}

Drawing drawing_of(const Plot& plot) {
  using enum Drawing::Anchor;
  const bool is_scatter = plot.kind == Plot::Kind::scatter;
  const Axis up = time_axis(plot);
  const Axis across = is_scatter ? up : count_axis(plot);
  constexpr double right = plot_left + plot_side;
  constexpr double bottom = plot_top + plot_side;
  // Points that would print as one are drawn once, which keeps a plot of many problems within what TeX can hold.
  const auto place = [&](Point point) {
    return Point{std::round(plot_left + plot_side * across.share(point.x)),
                 std::round(bottom - plot_side * up.share(point.y))};
  };
  Drawing drawing{.size = {right + 20, bottom + 40}};
  for (const auto& [value, label] : across.ticks) {
    const double x = place({value, 0}).x;
    drawing.lines.push_back({{{x, plot_top}, {x, bottom}}, grid_pen});
    drawing.words.push_back({{x, bottom + 12}, label, middle});
  }
  for (const auto& [value, label] : up.ticks) {
    const double y = place({0, value}).y;
    drawing.lines.push_back({{{plot_left, y}, {right, y}}, grid_pen});
    drawing.words.push_back({{plot_left - 6, y}, label, end});
  }
  drawing.words.push_back({{(plot_left + right) / 2, bottom + 28}, shortened(plot.x_title, 32), middle});
  drawing.words.push_back({{10, (plot_top + bottom) / 2}, shortened(plot.y_title, 32), upright});
  if (is_scatter) drawing.lines.push_back({{{plot_left, bottom}, {right, plot_top}}, guide_pen});
  for (std::size_t s = 0; s < plot.series.size(); ++s) {
    const Pen pen{series_colours.at(s % series_colours.size()),
                  series_dashes.at(is_scatter ? 0 : s % series_dashes.size())};
    const Point key{right + 24, plot_top + 6 + legend_row * static_cast<double>(s)};
    std::set<std::pair<double, double>> seen;
    std::vector<Point> points;
    for (const Point point : plot.series[s].points) {
      if (const Point at = place(point); seen.emplace(at.x, at.y).second) points.push_back(at);
    }
    if (is_scatter) points.push_back(key);
    for (const Point at : is_scatter || points.size() == 1 ? points : std::vector<Point>())
      drawing.lines.emplace_back(mark_at(at, s), pen);
    if (!is_scatter && points.size() > 1) drawing.lines.emplace_back(std::move(points), pen);
    if (!is_scatter) drawing.lines.push_back({{{key.x - 12, key.y}, {key.x + 12, key.y}}, pen});
    drawing.words.push_back({{key.x + 16, key.y}, shortened(plot.series[s].name, 32), start});
    drawing.size = {std::max(drawing.size.x, key.x + 20 + width_in_type(drawing.words.back().text)),
                    std::max(drawing.size.y, key.y + legend_row)};
  }
  return drawing;
}

}  // namespace

std::string plot_as_svg(const Plot& plot) {
  const Drawing drawing = drawing_of(plot);
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}pt" height="{1:.0f}pt" viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="10">)"
      "\n<title>{2} over {3}</title>\n"
      R"(<rect width="100%" height="100%" fill="#fff"/>)"
      "\n",
      drawing.size.x, drawing.size.y, xml_text(plot.y_title), xml_text(plot.x_title));
  for (const auto& [points, pen] : drawing.lines) {
    svg += fmt::format(
        R"(<polyline fill="none" stroke="#{}" stroke-dasharray="{:g} {:g}" points="{}"/>)"
        "\n",
        pen.colour, pen.dashes.x, pen.dashes.y,
        join(describe_each(points, [](Point at) { return fmt::format("{:.1f},{:.1f}", at.x, at.y); }), " "));
  }
  constexpr std::array anchors{"start", "middle", "end", "middle"};
  for (const auto& [at, text, anchor] : drawing.words) {
    svg += fmt::format(R"~(<text transform="translate({:.0f} {:.0f}) rotate({})" y="3.5" text-anchor="{}">{}</text>)~"
                       "\n",
                       at.x, at.y, anchor == Drawing::Anchor::upright ? -90 : 0,
                       anchors.at(static_cast<std::size_t>(anchor)), xml_text(text));
  }
  return svg + "</svg>\n";
}

std::string plot_as_tikz(const Plot& plot) {
  const Drawing drawing = drawing_of(plot);
  std::string tikz = "\\begin{tikzpicture}[x=0.8pt, y=-0.8pt, font=\\scriptsize\\ttfamily, inner sep=0pt]\n";
  std::string_view colour;
  for (const auto& [points, pen] : drawing.lines) {
    if (std::exchange(colour, pen.colour) != pen.colour)
      tikz += fmt::format("\\definecolor{{pen}}{{HTML}}{{{}}}\n", colour);
    tikz += fmt::format(
        "\\draw[pen, semithick{}] {};\n",
        pen.dashes.x == 0 ? "" : fmt::format(", dash pattern=on {:g}pt off {:g}pt", pen.dashes.x, pen.dashes.y),
        join(describe_each(points, [](Point at) { return fmt::format("({:.1f},{:.1f})", at.x, at.y); }), "--"));
  }
  constexpr std::array anchors{"anchor=west", "anchor=center", "anchor=east", "rotate=90"};
  for (const auto& [at, text, anchor] : drawing.words)
    tikz += fmt::format("\\node[{}] at ({:.0f},{:.0f}) {{{}}};\n", anchors.at(static_cast<std::size_t>(anchor)), at.x,
                        at.y, tex_text(text));
  return tikz + "\\end{tikzpicture}\n";
}

}  // namespace descent

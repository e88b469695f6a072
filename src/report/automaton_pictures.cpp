#include "descent/src/report/automaton_pictures.hpp"

#include <cmath>
#include <map>
#include <sstream>

#include "descent/src/report/escape.hpp"
#include "descent/src/report/figures.hpp"
#include "descent/src/report/graphviz.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

/// More cannot be read on a page.
constexpr std::size_t most_parts_of_automaton = 400;
constexpr std::size_t longest_state_or_letters = 60;
constexpr double points_per_inch = 72;

/// Graphviz only has to leave room for it, so it gets none of the users' text.
std::string as_wide_as(const std::string& text) {
  return std::string(static_cast<std::size_t>(std::lround(width_in_type(text) / width_in_type("x"))), 'x');
}

/// Turns the lines of Graphviz's format `plain` into TikZ.
class PlainReader {
 public:
  PlainReader(const NamedAutomaton& named, const std::map<Edge, std::string>& labels)
      : named_(named), labels_(labels) {}

  std::string read(const std::string& plain) {
    std::istringstream lines(plain);
    for (std::string line, kind; std::getline(lines, line);) {
      std::istringstream words(line);
      words >> kind;
      if (kind == "graph") begin(words);
      if (kind == "node") add_state(words);
      if (kind == "edge") add_transition(words);
    }
    text_.line(0, R"(\end{{tikzpicture}})");
    return text_.take();
  }

 private:
  void begin(std::istream& words) {
    constexpr double text_width = 340;
    constexpr double text_height = 500;
    double scale = 1;
    double width = 0;
    double height = 0;
    words >> scale >> width >> height;
    unit_ = std::min({points_per_inch, text_width / std::max(width, 1.0), text_height / std::max(height, 1.0)});
    text_.line(0, R"(\begin{{tikzpicture}}[x=1pt, y=1pt, font=\ttfamily, nodes={{scale={:.3f}}}])",
               std::max(unit_ / points_per_inch, 0.01));
  }

  std::string point(std::istream& words) const {
    double x = 0;
    double y = 0;
    words >> x >> y;
    return fmt::format("({:.1f},{:.1f})", x * unit_, y * unit_);
  }

  void add_state(std::istream& words) {
    Index state = 0;
    words >> state;
    const std::string middle = point(words);
    double width = 0;
    double height = 0;
    words >> width >> height;
    if (state >= named_.automaton.states()) return;
    text_.line(2, R"(\draw{} {} ellipse ({:.1f}pt and {:.1f}pt);)",
               named_.automaton.accepting[state] ? "[double, double distance=1.2pt]" : "", middle, width * unit_ / 2,
               height * unit_ / 2);
    text_.line(2, R"(\node at {} {{{}}};)", middle,
               tex_text(shortened(named_.states[state], longest_state_or_letters)));
  }

  void add_transition(std::istream& words) {
    Edge ends;
    std::size_t points = 0;
    words >> ends.first >> ends.second >> points;
    std::string path = point(words);
    for (std::size_t p = 1; p + 2 < points; p += 3) {
      for (const char* const joint : {" .. controls ", " and ", " .. "}) path += joint + point(words);
    }
    text_.line(2, R"(\draw[-latex] {};)", path);
    std::string label;
    if (labels_.contains(ends) && words >> label)
      text_.line(2, R"(\node[font=\ttfamily\small] at {} {{{}}};)", point(words), tex_text(labels_.at(ends)));
  }

  const NamedAutomaton& named_;
  const std::map<Edge, std::string>& labels_;
  Text text_;
  double unit_ = points_per_inch;
};

}  // namespace

NamedAutomaton descent_automaton_in_words(const Problem& problem, Reduction reduction) {
  constexpr std::size_t most_names = 3;
  NamedAutomaton named = descent_automaton(problem, reduction);
  std::vector<std::string> states;
  const auto add_thread = [&](const std::string& name) { states.insert(states.end(), {">= " + name, "> " + name}); };
  if (reduction == Reduction::ljb) {
    for (const Signature& function : problem.functions) {
      states.push_back("wait in " + function.name);
      for (const std::string& parameter : function.parameters) add_thread(function.name + "." + parameter);
    }
  } else {
    states.emplace_back("wait");
    for (Index position = 0; states.size() < named.states.size(); ++position) {
      std::vector<std::string> names;
      for (const Signature& function : problem.functions) {
        if (position < function.arity() && !contains(names, function.parameters[position]))
          names.push_back(function.parameters[position]);
      }
      add_thread(list_some(names, most_names));
    }
  }
  named.states = std::move(states);
  return named;
}

std::string automaton_as_tikz(const NamedAutomaton& named, Budget& budget) {
  const Automaton& automaton = named.automaton;
  std::map<Edge, std::string> labels;
  for (const Transition& t : automaton.transitions) {
    budget.spend(20);
    std::string& label = labels[{t.from, t.to}];
    label = shortened(label + (label.empty() ? "" : ", ") + named.letters[t.letter], longest_state_or_letters);
    if (labels.size() > most_parts_of_automaton) break;
  }
  if (labels.size() + automaton.states() > most_parts_of_automaton)
    throw InputError(
        fmt::format("the automaton is too large to draw: the limit is {} states and arrows", most_parts_of_automaton),
        "write a '.dot' file");
  const bool all_are_initial = automaton.initial.size() >= automaton.states() && automaton.states() > 1;
  Text dot;
  dot.line(0, R"(digraph {{ rankdir=LR; nodesep=0.2; ranksep=0.25; node [fontname="Courier", fontsize=10, )"
              R"(height=0.35, width=0.5]; edge [fontname="Courier", fontsize=9, dir=none];)");
  for (Index state = 0; state < automaton.states(); ++state)
    dot.line(2, R"({} [label="{}"];)", state, as_wide_as(shortened(named.states[state], longest_state_or_letters)));
  for (const Index state : all_are_initial ? std::vector<Index>() : automaton.initial)
    dot.line(2, "{0} [shape=point]; {0} -> {1};", automaton.states() + state, state);
  for (const auto& [ends, label] : labels)
    dot.line(2, R"({} -> {} [label="x{}"];)", ends.first, ends.second, as_wide_as(label));
  dot.line(0, "}}");
  return (all_are_initial ? "% Every state is initial.\n" : "") +
         PlainReader(named, labels).read(run_graphviz(dot.take(), "plain", budget));
}

}  // namespace descent

#include "descent/src/course/papers/sheets.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "descent/src/course/papers/solutions.hpp"
#include "descent/src/report/graph_figures.hpp"
#include "descent/src/report/graph_view.hpp"

namespace descent::course {
namespace {

constexpr std::array<std::string_view, 4> sheet_topics{"Size-change graphs", "The closure", "Ranking functions",
                                                       "Calls that never end"};

Words title_of(const Series& series, std::string_view suffix) {
  return say(
      fmt::format("{}, level {}{}", sheet_topics.at(static_cast<std::size_t>(series.kind)), series.level, suffix));
}

void write_sizes(Paper& paper) {
  paper.paragraph(
      say("The size of an integer is its value, or 0 if it is negative. {} and {} have size 0. Any other list cell or "
          "node has size 1, plus the sizes of its fields. A parameter that is marked {} is never negative.",
          {"[]", "Leaf", "nat"}));
}

void write_instructions(Paper& paper, Kind kind) {
  if (kind == Kind::graphs) {
    paper.paragraph(
        say("Give the size-change graph of each call. The arc {} says that the callee's {} is always smaller than the "
            "caller's {}, and {} that it is never larger. Every arc must be true, and together the graphs must prove "
            "that the program ends. You need not find every true arc.",
            {"x > y'", "y", "x", "x >= y'"}));
    write_sizes(paper);
    paper.paragraph(say("Hand in a file for each exercise, named like {}, with a line for each call:", {"01.scg"}));
    return paper.code("call c1: f -> g { x > y', y >= x' }");
  }
  if (kind == Kind::closure) {
    paper.paragraph(
        say("Compose the graphs until nothing new appears. A graph is idempotent if it equals itself composed with "
            "itself. The calls terminate exactly if every idempotent graph has a strict arc from a parameter to "
            "itself. Strict arcs are drawn thick, and the others dashed."));
    return paper.paragraph(
        say("Hand in a file for each exercise, named like {}. It has a cycle of calls on which no thread descends, "
            "such as {}, or the word {} if there is no such cycle.",
            {"01.txt", "c1 c2 c2", "none"}));
  }
  if (kind == Kind::ranking) {
    paper.paragraph(
        say("Give each function a measure that falls in every recursive call: an expression over its parameters, or a "
            "tuple of them, which is compared from the left. Data counts by its size, and {} is the length of a list. "
            "A number must not be negative before it falls.",
            {"length(xs)"}));
    write_sizes(paper);
    paper.paragraph(say("Hand in a file for each exercise, named like {}, with a line for each function:", {"01.txt"}));
    return paper.code("f: (n - i, max(x, y), 1)");
  }
  paper.paragraph(
      say("Each of these programs has a bug. Find a call that never ends. One that ends in an error, or "
          "merely takes long, does not count. A parameter that is marked {} takes no negative number.",
          {"nat"}));
  paper.paragraph(
      say("Hand in a file for each exercise, named like {}, with that call, as in {}.", {"01.txt", "f(3, [0, 1])"}));
}

void write_exercise(Paper& paper, const Exercise& exercise, Budget& budget) {
  paper.heading(say("Exercise " + exercise.name));
  paper.code(exercise.body);
  if (exercise.kind != Kind::closure) return;
  const Input input = exercise.read(budget);
  paper.figures(call_figures(view_at(input, {}, budget).graphs(budget)));
}

/// docs/playground.md gives the format.
std::string link_to(const Exercise& exercise, const std::string& playground) {
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<std::string::const_iterator, 6, 8>>;
  const std::string text = exercise.text();
  std::string code(Base64(text.begin()), Base64(text.end()));
  std::ranges::replace(code, '+', '-');
  std::ranges::replace(code, '/', '_');
  return fmt::format("{}#1/{}/{}/end", playground.substr(0, playground.find('#')),
                     name_in(format_names, exercise.format()), code);
}

}  // namespace

Paper sheet_of(const Series& series, const std::vector<Exercise>& exercises,
               const std::optional<std::string>& playground, Budget& budget) {
  Paper paper(title_of(series, ""), budget);
  write_instructions(paper, series.kind);
  for (const Exercise& exercise : exercises) {
    write_exercise(paper, exercise, budget);
    if (playground) paper.link("Try it in the playground", link_to(exercise, *playground));
  }
  return paper;
}

Paper key_of(const Series& series, const std::vector<Exercise>& exercises, Budget& budget) {
  Paper paper(title_of(series, ": the key"), budget);
  paper.paragraph(
      say(fmt::format("These are the exercises of seed {}. Other answers can be right too: {{}} judges each "
                      "by its meaning.",
                      series.seed),
          {"descent mark"}));
  for (const Exercise& exercise : exercises) {
    write_exercise(paper, exercise, budget);
    paper.subheading(say("An answer"));
    paper.code(exercise.key);
    paper.subheading(say("The way to it"));
    write_solution(paper, exercise, budget);
  }
  return paper;
}

}  // namespace descent::course

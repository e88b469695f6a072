#include "descent/src/course/papers/solutions.hpp"

#include "descent/analyzer/claims/one_call.hpp"
#include "descent/analyzer/facts/store.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"
#include "descent/solver/graph/threads.hpp"
#include "descent/solver/sct/ljb_plain.hpp"
#include "descent/src/course/marking/marking.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/graph_figures.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/graph_view.hpp"
#include "descent/src/report/loop_text.hpp"

namespace descent::course {
namespace {

using Closure = std::vector<Trace::Composition>;

/// The calls of an exercise have few parameters, so no closure comes near this.
constexpr std::size_t largest_closure_of_exercise = 100'000;
constexpr std::size_t most_idempotents_drawn = 9;

std::vector<Index> calls_in(const Trace::Composition& path) { return path.calls.first(path.calls.length()); }

/// The loop whose thread takes the most calls to come round shows the most.
const Trace::Composition& most_telling_loop(const Closure& closure, const Problem& graphs) {
  constexpr std::size_t longest_to_follow = 6;
  return *std::ranges::max_element(closure, {}, [&](const Trace::Composition& path) {
    const Problem::Call loop = composed_call(graphs, path.calls);
    std::vector<Index> distinct = calls_in(path);
    sort_unique(distinct);
    const std::size_t length = loop.from == loop.to ? descending_cycle(loop.graph).size() * path.calls.length() : 0;
    return std::pair(length > 0, length <= longest_to_follow ? distinct.size() : 0);
  });
}

void show_thread(Paper& paper, const Closure& closure, const Problem& graphs) {
  const Trace::Composition& loop = most_telling_loop(closure, graphs);
  paper.paragraph(say("For example, this thread descends as {} repeats:", {cycle_text(graphs, loop.calls)}));
  paper.figures({multipath_figure(graphs, calls_in(loop))});
}

/// As in "c1 sets n := n - 1, and keeps the rest".
Words story_of_site(Index site, SymbolicProgram& symbolic) {
  const Step& step = symbolic.step(site);
  const Names& names = symbolic.execution(step.from).names;
  const Function& callee = symbolic.program().functions[step.to];
  std::vector<std::string> changes;
  for (Index p = 0; p < callee.arity(); ++p) {
    const std::string argument = to_text(step.arguments[p], step.from, symbolic.terms(), names);
    if (argument != callee.parameters[p].name) changes.push_back(callee.parameters[p].name + " := " + argument);
  }
  if (changes.empty()) return say("{} passes everything on as it is.", {name_of(step)});
  return say(changes.size() == callee.arity() ? "{} sets {}." : "{} sets {}, and keeps the rest.",
             {name_of(step), join(changes, ", ")});
}

void solve_graphs(Paper& paper, const Exercise& exercise, const Input& input, Budget& budget) {
  const Problem graphs = project(read_scg(Source(exercise.key), budget).problem, Projection::direct, budget);
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  std::vector<Words> stories;
  for (Index site = 0; site < input.program()->sites.size(); ++site)
    stories.push_back(story_of_site(site, reasoner.symbolic()));
  paper.paragraph(
      say("An argument that is a parameter gives a weak arc. One that is a part of a parameter, or a "
          "smaller natural number, gives a strict arc. The tests on the way to a call may show more."));
  paper.list(stories);
  paper.figures(call_figures(graphs));
  const Closure closure = whole_closure(Component(graphs), largest_closure_of_exercise, budget).value();
  Closure idempotents = closure;
  std::erase_if(idempotents, [](const Trace::Composition& path) { return !path.descends; });
  paper.paragraph(
      say(fmt::format("The closure has {}, with {}. Each of those has a strict arc from a parameter to "
                      "itself, so the program ends.{}",
                      counted(closure.size(), "graph"), counted(idempotents.size(), "idempotent one"),
                      idempotents.size() > most_idempotents_drawn ? " These are the first:" : "")));
  idempotents.resize(std::min(idempotents.size(), most_idempotents_drawn));
  paper.figures(closure_figures(graphs, idempotents));
  show_thread(paper, closure, graphs);
}

void solve_closure(Paper& paper, const Input& input, Budget& budget) {
  const Problem graphs = view_at(input, {}, budget).graphs(budget);
  const Closure closure = whole_closure(Component(graphs), largest_closure_of_exercise, budget).value();
  paper.paragraph(say(fmt::format("The closure has {}. Each is named by the shortest sequence of calls that gives it.",
                                  counted(closure.size(), "graph"))));
  paper.figures(closure_figures(graphs, closure));
  const auto failing = std::ranges::find(closure, std::optional(false), &Trace::Composition::descends);
  if (failing == closure.end()) {
    paper.paragraph(say("Every idempotent graph has a strict arc from a parameter to itself, so no cycle fails."));
    return show_thread(paper, closure, graphs);
  }
  paper.paragraph(say("The graph of {} is idempotent, and has no strict arc from a parameter to itself:",
                      {cycle_text(graphs, failing->calls)}));
  const std::vector<Index> cycle = calls_in(*failing);
  if (cycle.size() > 1) paper.figures(composition_figures(graphs, cycle));
  paper.paragraph(say("So these calls can repeat for ever while no thread descends."));
  paper.figures({multipath_figure(graphs, cycle)});
}

void solve_ranking(Paper& paper, const Exercise& exercise, const Input& input, Budget& budget) {
  const Marking marking = mark({input, Kind::ranking}, Source(exercise.key), budget);
  if (marking.limit) throw LimitReached(*marking.limit);
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  std::vector<Words> stories;
  for (Index site = 0; site < input.program()->sites.size(); ++site) {
    const auto remark = std::ranges::find(marking.remarks, name_of(reasoner.symbolic().step(site)), &Remark::call);
    if (remark != marking.remarks.end())
      stories.push_back(story_of_site(site, reasoner.symbolic()) + say(" So ") + quote(remark->message) + say("."));
  }
  paper.paragraph(
      say("Go through the calls. What falls in one call may rise in another only if it comes after what "
          "falls there. A constant in a tuple is the level of its function."));
  paper.list(stories);
}

void solve_loop(Paper& paper, const Exercise& exercise, Input input, Budget& budget) {
  const Query query = read_query(input, Source(exercise.key), budget);
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  Loop loop = fate_of_call(query.expression, query.slots, 0, {}, reasoner).loop.value();
  if (std::string plain = condition_text(loop.condition, loop.turn.front().function, reasoner.terms()); !plain.empty())
    loop.condition_text = std::move(plain);
  std::vector<Index> sites;
  for (const std::vector<Index>& cycle : loop.cycles) sites.insert(sites.end(), cycle.begin(), cycle.end());
  sort_unique(sites);
  std::vector<Words> stories;
  for (const Index site : sites) stories.push_back(story_of_site(site, reasoner.symbolic()));
  paper.paragraph(say("Look for calls that can follow one another while nothing gets nearer to a base case."));
  paper.list(stories);
  paper.paragraph(say("The run goes {}", {turn_text(loop, *input.program())}));
  paper.paragraph(quote(why_endless(loop)));
}

}  // namespace

void write_solution(Paper& paper, const Exercise& exercise, Budget& budget) {
  const Input input = exercise.read(budget);
  switch (exercise.kind) {
    case Kind::graphs: return solve_graphs(paper, exercise, input, budget);
    case Kind::closure: return solve_closure(paper, input, budget);
    case Kind::ranking: return solve_ranking(paper, exercise, input, budget);
    case Kind::loop: return solve_loop(paper, exercise, input, budget);
  }
}

}  // namespace descent::course

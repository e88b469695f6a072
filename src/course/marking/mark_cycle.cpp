#include "descent/solver/graph/threads.hpp"
#include "descent/solver/mcs/exact.hpp"
#include "descent/src/course/marking/markers.hpp"
#include "descent/src/report/call_names.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/graph_view.hpp"

namespace descent::course {
namespace {

bool says_none(const Source& answer, const std::vector<std::string>& calls) {
  std::string word;
  for (const unsigned char c : trim(answer.text())) word += static_cast<char>(std::tolower(c));
  return (word == "none" || word == "none.") && !contains(calls, std::string(trim(answer.text())));
}

void mark_none(const Challenge& challenge, const ConstraintProblem& problem, Marking& marking, Budget& budget) {
  const Outcome outcome = solve_exactly(problem, {}, budget);
  if (outcome.limit) throw LimitReached(*outcome.limit);
  if (outcome.verdict == Verdict::terminates) {
    marking.add(Grade::right, {"every cycle that can repeat has a descending thread"});
    if (challenge.is_verified) confirm_graphs(problem, outcome, marking, budget);
    return;
  }
  const Problem graphs = project(problem, Projection::implied, budget);
  marking.add(Grade::wrong, remark_on_cycle("no thread descends on the cycle " + cycle_text(graphs, outcome.cycle),
                                            graphs, outcome.cycle));
}

bool can_repeat(const ConstraintProblem& problem, const std::vector<Index>& cycle, Budget& budget) {
  std::optional<Constraint> turn = problem.calls[cycle.front()].graph.closed();
  for (const Index c : std::span(cycle).subspan(1)) {
    budget.spend(100);
    if (turn) turn = turn->then(problem.calls[c].graph);
  }
  return turn && !loop_terminates(*turn, budget);
}

/// Empty if it is a cycle on which nothing descends.
std::string objection_to(const std::vector<Index>& cycle, const Problem& graphs, Budget& budget) {
  if (const std::string gap = gap_in_sequence(graphs, cycle); !gap.empty()) return "this is no sequence: " + gap;
  const Signature& start = graphs.functions[graphs.calls[cycle.front()].from];
  const Signature& end = graphs.functions[graphs.calls[cycle.back()].to];
  if (&start != &end) return fmt::format("this is no cycle: it leads from {} to {}", start.name, end.name);
  budget.spend(cycle.size() * start.arity());
  const std::vector<Arc> thread = descending_cycle(compose(graphs, CallSequence(cycle)));
  if (thread.empty()) return {};
  std::string text = start.parameters[thread.front().from];
  for (const Arc arc : thread) text += fmt::format(" {} {}", arc.strict ? ">" : ">=", start.parameters[arc.to]);
  return fmt::format("as the cycle repeats, the thread {} descends, in {}", text,
                     thread.size() == 1 ? "every turn" : "every " + counted(thread.size(), "turn"));
}

}  // namespace

void mark_cycle(const Challenge& challenge, const Source& answer, Marking& marking, Budget& budget) {
  const GraphView view = view_at(challenge.input, challenge.analysis, budget);
  const Problem graphs = view.graphs(budget);
  std::vector<std::string> names = call_names(graphs);
  for (const auto& impossible : view.impossible) names.push_back(impossible.first);
  const std::vector<Index> asked =
      challenge.recursion ? recursion_named(*challenge.recursion, graphs) : first_indices(graphs.calls.size());
  if (says_none(answer, names)) return mark_none(challenge, part_with(view.problem, asked), marking, budget);

  const std::vector<Index> cycle = read_call_names(answer, names);
  for (const Index c : cycle) {
    if (c >= graphs.calls.size()) return marking.add(Grade::wrong, {"this call cannot happen", names[c]});
    if (!contains(asked, c))
      return marking.add(Grade::wrong, {"this call is not in the recursion that is asked about", names[c]});
  }
  if (std::string objection = objection_to(cycle, graphs, budget); !objection.empty())
    return marking.add(Grade::wrong, {std::move(objection)});
  if (!can_repeat(view.problem, cycle, budget))
    return marking.add(Grade::wrong, {"the arcs alone show no descent, as at mcs-implied, but the order among the "
                                      "parameters does not let this cycle repeat for ever"});
  const Signature& start = graphs.functions[graphs.calls[cycle.front()].from];
  marking.add(Grade::right, {fmt::format("one turn has the graph {}, in which no cycle of arcs has a strict one",
                                         graph_text(compose(graphs, CallSequence(cycle)), start, start))});
  if (challenge.is_verified)
    confirm_graphs(as_constraints(graphs), {Verdict::no_descent, CallSequence(cycle)}, marking, budget);
}

}  // namespace descent::course

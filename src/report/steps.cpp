#include "descent/src/report/steps.hpp"

#include <map>

#include "descent/src/report/graph_text.hpp"

namespace descent {
namespace {

std::string fate_of_path(const Trace::Composition& step, const Problem& graphs, bool has_subsumption) {
  if (!step.kept)
    return has_subsumption ? "dropped: a graph that is as weak or weaker is there already"
                           : "dropped: it is there already";
  std::string text = "kept";
  if (!step.replaced.empty())
    text +=
        "; it subsumes " +
        list_some(describe_each(step.replaced, [&](const CallSequence& path) { return cycle_text(graphs, path); }), 6);
  if (step.descends)
    text += fmt::format("; loop test{}: {}", has_subsumption ? "" : ", as it is idempotent",
                        *step.descends ? "descends" : "does not descend");
  return text;
}

void write_compositions(Text& text, const Trace& trace, const Problem& graphs, bool has_subsumption) {
  text.paragraph(
      2, has_subsumption
             ? "Paths from one function are extended by one call at a time. Only the weakest graphs are kept, and "
               "every loop must "
               "have a cycle of arcs with a strict one. Then that function is taken out, and the rest is searched."
             : "Every call's graph is extended by one call at a time, until nothing new appears. Every loop that is "
               "idempotent "
               "must have a strict arc from a parameter to itself.");
  Index number = 0;
  for (const Trace::Composition& step : trace.compositions) {
    const Signature& from = graphs.functions[graphs.calls[step.calls.segments().front().calls.front()].from];
    const Signature& to = graphs.functions[graphs.calls[step.calls.segments().back().calls.back()].to];
    text.line(2, "{:3}. {}: {} -> {} {}", ++number, cycle_text(graphs, step.calls), from.name, to.name,
              graph_text(step.graph, from, to));
    text.line(7, "{}", fate_of_path(step, graphs, has_subsumption));
  }
}

void write_automaton(Text& text, std::string_view title, const NamedAutomaton& named, std::size_t most_lines) {
  std::vector<std::string> accepting;
  for (Index state = 0; state < named.automaton.states(); ++state) {
    if (named.automaton.accepting[state]) accepting.push_back(named.states[state]);
  }
  text.line(2, "{} All states are initial. Accepting: {}", title,
            accepting.empty() ? "none" : list_some(accepting, most_lines));
  std::map<Edge, std::vector<std::string>> moves;
  for (const Transition& t : named.automaton.transitions) moves[{t.from, t.letter}].push_back(named.states[t.to]);
  std::vector<std::vector<std::string>> rows;
  for (const auto& [key, targets] : moves) {
    if (rows.size() < most_lines)
      rows.push_back(
          {named.states[key.first], fmt::format("--{}-->", named.letters[key.second]), list_some(targets, most_lines)});
  }
  text.table(4, rows);
  if (moves.size() > rows.size()) text.line(4, "... and {} more lines", moves.size() - rows.size());
}

void write_rounds(Text& text, const Trace& trace, const Problem& graphs) {
  write_automaton(text, "The flow automaton accepts the call sequences.", flow_automaton(graphs), trace.capacity);
  write_automaton(text, "The descent automaton follows a thread; i/1 is parameter i just after a strict arc.",
                  descent_automaton(graphs, Reduction::compact), trace.capacity);
  text.paragraph(2,
                 "A state of the complement says which parameters are doomed (their threads must die out) and which of "
                 "those still owe that "
                 "since the last breakpoint. Round k keeps the largest states that can pass k breakpoints. If none is "
                 "left, it terminates.");
  for (const Trace::Round& round : trace.rounds) {
    text.line(2, "Round {}{}:{}", round.number, round.transposed ? ", on the transposed graphs" : "",
              round.states.empty() ? " no state is left" : "");
    for (std::size_t s = 0; s < std::min(round.states.size(), trace.capacity); ++s) {
      const Trace::RankState& state = round.states[s];
      const Signature& function =
          graphs.functions[round.transposed ? graphs.calls[state.call].to : graphs.calls[state.call].from];
      const auto names = [&](const std::vector<Index>& set) {
        return braced(describe_each(set, [&](Index p) { return function.parameters[p]; }));
      };
      text.line(4, "{}: doomed {}, owing {}, going on by {}", function.name, names(state.doomed), names(state.owing),
                graphs.calls[state.call].name);
    }
    if (round.states.size() > trace.capacity)
      text.line(4, "... and {} more states", round.states.size() - trace.capacity);
  }
}

}  // namespace

bool can_trace(Solver solver) { return solver <= Solver::rank2; }

void write_steps(Text& text, const Problem& graphs, Solver solver, std::size_t most_steps, Budget& budget) {
  if (solver == Solver::automatic) solver = Solver::ljb;
  Trace trace{.capacity = most_steps};
  const Outcome outcome = solve(graphs, {.solver = solver, .trace = &trace}, budget);
  text.gap();
  text.line(
      0, "{}",
      text.bold(fmt::format("Steps of {} on {}", name_of(solver),
                            list_some(describe_each(graphs.functions, [](const Signature& f) { return f.name; }), 8))));
  solver == Solver::rank2 ? write_rounds(text, trace, graphs)
                          : write_compositions(text, trace, graphs, solver == Solver::ljb);
  if (trace.omitted > 0) text.line(2, "... and {} more steps; --max-steps shows more", trace.omitted);
  if (outcome.limit) return text.line(2, "The trace stops here: {}.", limit_text(*outcome.limit));
  text.line(2, "Result: {}{}", text.verdict(name_of(outcome.verdict)),
            outcome.cycle.empty() ? "" : " on the cycle " + cycle_text(graphs, outcome.cycle));
}

}  // namespace descent

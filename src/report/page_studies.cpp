#include "descent/src/report/page_studies.hpp"

#include <map>
#include <set>

#include "descent/solver/sct/reverse_determinism.hpp"
#include "descent/solver/sct/solve.hpp"
#include "descent/src/report/automaton_pictures.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

// More than these, nobody follows by hand.
constexpr std::size_t most_closure_steps = 300;
constexpr std::size_t longest_cycle = 60;
constexpr Index most_parameters_in_rounds = 16;
constexpr std::size_t most_calls_in_rounds = 120;
constexpr std::size_t most_states_in_round = 40;
constexpr std::size_t most_edges_drawn = 45;
/// About 50 ms for each solver.
constexpr std::uint64_t most_work_in_study = 5'000'000;

/// All states are initial, so that is not drawn.
void write_picture(Json& json, std::string_view key, const NamedAutomaton& named, Pictures& pictures) {
  std::map<Edge, std::vector<std::string>> letters;
  std::set<Index> states;
  for (const Transition& t : named.automaton.transitions) {
    letters[{t.from, t.to}].push_back(named.letters[t.letter]);
    states.insert({t.from, t.to});
  }
  if (letters.size() > most_edges_drawn) return;
  Text dot;
  dot.line(0, R"(digraph automaton {{ bgcolor=transparent; rankdir=LR; nodesep=0.2; ranksep=0.3; nslimit=4;)");
  dot.line(
      2,
      R"(node [fontname="monospace", fontsize=13, height=0.4, width=0.6]; edge [fontname="monospace", fontsize=11, arrowsize=0.7];)");
  for (const Index state : states)
    dot.line(2, "s{} [label={}, peripheries={}];", state, dot_string(shortened(named.states[state], 30)),
             named.automaton.accepting[state] ? 2 : 1);
  for (const auto& [ends, names] : letters)
    dot.line(2, "s{} -> s{} [label={}];", ends.first, ends.second, dot_string(shortened(list_some(names, 4), 40)));
  dot.line(0, "}}");
  json.field(key, pictures.add(dot.take()));
}

void write_arcs(Json& json, const SizeChangeGraph& graph) {
  json.key("arcs").objects(graph.arcs(), [&](Arc arc) {
    json.field("from", arc.from);
    json.field("to", arc.to);
    json.field("strict", arc.strict);
  });
}

/// Writes the outcome, which has a limit if the work was not enough.
Outcome solve_for_page(Json& json, const Problem& graphs, Solver solver, Trace& trace, Budget& budget) {
  const std::atomic<bool> never{false};
  Budget rationed = budget.branch(never);
  rationed.end_at_work(most_work_in_study);
  Outcome outcome = solve(graphs, {.solver = solver, .trace = &trace}, rationed);
  budget.check();
  json.field("verdict", name_of(outcome.verdict));
  json.field("isCut", outcome.limit.has_value());
  json.field("omitted", trace.omitted);
  json.field("explored", outcome.explored);
  json.field("cycleText", cycle_text(graphs, outcome.cycle));
  json.key("cycle").array(outcome.cycle.first(outcome.cycle.length() <= longest_cycle ? longest_cycle : 0));
  return outcome;
}

std::size_t write_closure(Json& json, const Problem& graphs, Solver solver, Budget& budget) {
  Trace trace{.capacity = most_closure_steps};
  const Outcome outcome = solve_for_page(json, graphs, solver, trace, budget);
  // However many steps are left out, the one that fails is shown.
  if (!outcome.cycle.empty() && trace.compositions.back().descends != false)
    trace.compositions.push_back({outcome.cycle, compose(graphs, outcome.cycle), true, {}, false});
  json.key("steps").objects(trace.compositions, [&](const Trace::Composition& step) {
    json.field("path", cycle_text(graphs, step.calls));
    json.key("calls").array(step.calls.first(step.calls.length() <= longest_cycle ? longest_cycle : 0));
    json.field("from", graphs.calls[step.calls.segments().front().calls.front()].from);
    json.field("to", graphs.calls[step.calls.segments().back().calls.back()].to);
    write_arcs(json, step.graph);
    json.field("kept", step.kept);
    json.key("replaced").array(step.replaced, [&](const CallSequence& path) { json.value(cycle_text(graphs, path)); });
    if (step.descends) json.field("descends", *step.descends);
  });
  return trace.compositions.size();
}

std::size_t write_rounds_of(Json& json, const Problem& graphs, Pictures& pictures, Budget& budget) {
  Trace trace;
  solve_for_page(json, graphs, Solver::rank2, trace, budget);
  write_picture(json, "flow", flow_automaton(graphs), pictures);
  write_picture(json, "descent", descent_automaton_in_words(graphs, Reduction::compact), pictures);
  json.key("rounds").objects(trace.rounds, [&](const Trace::Round& round) {
    json.field("number", round.number);
    json.field("transposed", round.transposed);
    json.field("count", round.states.size());
    const std::span shown(round.states.data(), std::min(round.states.size(), most_states_in_round));
    json.key("states").objects(shown, [&](const Trace::RankState& state) {
      json.field("call", state.call);
      json.key("doomed").array(state.doomed);
      json.key("owing").array(state.owing);
    });
  });
  return trace.rounds.size();
}

}  // namespace

Index Pictures::add(const std::string& dot) {
  if (!contains(graphs, dot)) graphs.push_back(dot);
  return static_cast<Index>(std::find(graphs.begin(), graphs.end(), dot) - graphs.begin());
}

void write_graphs(Json& json, const Problem& graphs, const std::vector<std::string>& texts, Budget& budget) {
  json.key("functions").objects(graphs.functions, [&](const Signature& function) {
    json.field("name", function.name);
    json.key("parameters").array(function.parameters);
  });
  json.key("calls").objects(first_indices(graphs.calls.size()), [&](Index c) {
    budget.spend(100);
    const Problem::Call& call = graphs.calls[c];
    json.field("name", call.name);
    json.field("from", call.from);
    json.field("to", call.to);
    json.field("text", texts.empty() ? "" : texts[c]);
    write_arcs(json, call.graph);
  });
}

std::size_t write_study(Json& json, const Problem& graphs, Pictures& pictures, Budget& budget) {
  std::size_t steps = 0;
  write_graphs(json, graphs, {}, budget);
  json.field("isReverseDeterministic", is_reverse_deterministic(Component(graphs)));
  json.key("plain").object([&] { steps += write_closure(json, graphs, Solver::ljb_plain, budget); });
  json.key("subsumption").object([&] { steps += write_closure(json, graphs, Solver::ljb, budget); });
  const auto is_wide = [](const Signature& function) { return function.arity() > most_parameters_in_rounds; };
  if (graphs.calls.size() <= most_calls_in_rounds && std::ranges::none_of(graphs.functions, is_wide))
    json.key("rankTwo").object([&] { steps += write_rounds_of(json, graphs, pictures, budget); });
  return steps;
}

}  // namespace descent

#include "descent/src/report/page_rounds.hpp"

#include "descent/solver/sct/solve.hpp"
#include "descent/solver/sct/trace.hpp"
#include "descent/src/read/text/source.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

namespace {

constexpr Index most_parameters_in_rounds = 10;
constexpr std::size_t most_calls_in_rounds = 60;
constexpr std::size_t most_states_in_round = 40;
constexpr std::size_t most_edges_drawn = 45;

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

}  // namespace

Index Pictures::add(const std::string& dot) {
  if (!contains(graphs, dot)) graphs.push_back(dot);
  return static_cast<Index>(std::find(graphs.begin(), graphs.end(), dot) - graphs.begin());
}

void write_rank_two(Json& json, const Problem& graphs, Pictures& pictures, Budget& budget) {
  const auto is_wide = [](const Signature& function) { return function.arity() > most_parameters_in_rounds; };
  if (graphs.calls.size() > most_calls_in_rounds ||
      std::any_of(graphs.functions.begin(), graphs.functions.end(), is_wide))
    return;
  Trace trace;
  const Outcome outcome = solve(graphs, {.solver = Solver::rank2, .trace = &trace}, budget);
  if (outcome.limit) throw LimitReached(*outcome.limit);
  json.key("rankTwo").object([&] {
    json.field("verdict", name_of(outcome.verdict));
    json.field("omitted", trace.omitted);
    write_picture(json, "flow", flow_automaton(graphs), pictures);
    write_picture(json, "descent", descent_automaton(graphs, Reduction::compact), pictures);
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
  });
}

}  // namespace descent

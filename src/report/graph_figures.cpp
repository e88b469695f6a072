#include "descent/src/report/graph_figures.hpp"

#include "descent/solver/graph/threads.hpp"
#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

constexpr std::size_t longest_name_in_title = 48;
/// More turns of a cycle would make the type too small to read.
constexpr std::size_t most_calls_in_turns = 12;

Figure figure_of(const Problem& graphs, const Problem::Call& call) {
  const Signature& from = graphs.functions[call.from];
  const Signature& to = graphs.functions[call.to];
  return {fmt::format("{}: {} -> {}", shortened(call.name, longest_name_in_title),
                      shortened(from.name, longest_name_in_title), shortened(to.name, longest_name_in_title)),
          {from.parameters, to.parameters},
          {{call.graph.arcs()}}};
}

std::string idempotence_note(const Problem::Call& call) {
  if (call.from != call.to || call.graph.then(call.graph) != call.graph) return {};
  return call.graph.has_strict_self_arc() ? "idempotent, descends" : "idempotent, no descent";
}

/// An arc of each call, which together give this arc of their composition.
std::vector<Arc> thread_behind(const Problem& graphs, const std::vector<Index>& sequence, Arc composed) {
  std::vector<SizeChangeGraph> rests{SizeChangeGraph::identity(graphs.calls[sequence.back()].graph.targets())};
  for (std::size_t i = sequence.size(); i-- > 1;) rests.push_back(graphs.calls[sequence[i]].graph.then(rests.back()));
  std::vector<Arc> thread;
  for (const Index call : sequence) {
    const std::vector<Arc> arcs = graphs.calls[call].graph.arcs();
    const Arc next = *std::ranges::find_if(arcs, [&](Arc arc) {
      const Change needed = composed.strict && !arc.strict ? Change::strict : Change::weak;
      return arc.from == composed.from && rests.back().at(arc.to, composed.to) >= needed;
    });
    thread.push_back(next);
    composed = {next.to, composed.to, composed.strict && !next.strict};
    rests.pop_back();
  }
  return thread;
}

}  // namespace

Problem::Call composed_call(const Problem& graphs, const CallSequence& sequence) {
  return {cycle_text(graphs, sequence), graphs.calls[sequence.segments().front().calls.front()].from,
          graphs.calls[sequence.segments().back().calls.back()].to, compose(graphs, sequence)};
}

std::vector<Figure> call_figures(const Problem& graphs) {
  std::vector<Figure> figures;
  for (const Problem::Call& call : graphs.calls) figures.push_back(figure_of(graphs, call));
  return figures;
}

std::vector<Figure> composition_figures(const Problem& graphs, const std::vector<Index>& sequence) {
  std::vector<Figure> figures;
  for (const Index call : sequence) figures.insert(figures.end(), {figure_of(graphs, graphs.calls[call]), {";"}});
  figures.back().title = "=";
  const Problem::Call whole = composed_call(graphs, CallSequence(sequence));
  figures.push_back(figure_of(graphs, whole));
  figures.back().note = idempotence_note(whole);
  return figures;
}

Figure multipath_figure(const Problem& graphs, const std::vector<Index>& sequence) {
  const Problem::Call whole = composed_call(graphs, CallSequence(sequence));
  const Signature& start = graphs.functions[whole.from];
  std::vector<Arc> turns = whole.from == whole.to ? descending_cycle(whole.graph) : std::vector<Arc>();
  Figure figure{"multipath " + whole.name, {start.parameters}};
  if (!turns.empty()) {
    figure.note = fmt::format("the thread from {} descends, and comes round in {}", start.parameters[turns[0].from],
                              counted(turns.size(), "turn"));
    turns.resize(std::clamp<std::size_t>(most_calls_in_turns / sequence.size(), 1, turns.size()));
  } else if (const std::vector<Arc> arcs = whole.graph.arcs(); !arcs.empty()) {
    turns = {*std::ranges::max_element(arcs, {}, &Arc::strict)};
    figure.note = whole.from == whole.to ? "as it repeats, no thread descends for ever"
                                         : "thread " + arc_text(turns[0], start, graphs.functions[whole.to]);
  } else {
    figure.note = "every thread breaks";
  }
  for (std::size_t turn = 0; turn < std::max<std::size_t>(turns.size(), 1); ++turn) {
    const std::vector<Arc> thread = turns.empty() ? turns : thread_behind(graphs, sequence, turns[turn]);
    for (std::size_t i = 0; i < sequence.size(); ++i) {
      const Problem::Call& call = graphs.calls[sequence[i]];
      figure.columns.push_back(graphs.functions[call.to].parameters);
      figure.calls.push_back({call.graph.arcs(), call.name, thread.empty() ? std::nullopt : std::optional(thread[i])});
    }
  }
  return figure;
}

std::vector<Figure> closure_figures(const Problem& graphs, const std::vector<Trace::Composition>& closure) {
  std::vector<Figure> figures;
  for (const Trace::Composition& each : closure) {
    const Problem::Call call = composed_call(graphs, each.calls);
    figures.push_back(figure_of(graphs, call));
    figures.back().note = idempotence_note(call);
  }
  return figures;
}

}  // namespace descent

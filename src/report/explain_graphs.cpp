#include "descent/src/report/explain_graphs.hpp"

#include <set>

#include "descent/solver/graph/threads.hpp"
#include "descent/solver/sct/ljb.hpp"
#include "descent/src/report/graph_text.hpp"

namespace descent {
namespace {

using Table = std::vector<std::vector<std::string>>;

constexpr std::size_t most_rows = 40;
constexpr std::size_t longest_graph_text = 240;
constexpr std::size_t longest_cycle_to_follow = 20'000;

void write_rows(Text& text, Table rows, std::string_view noun) {
  const std::size_t hidden = rows.size() - std::min(rows.size(), most_rows);
  rows.resize(rows.size() - hidden);
  text.table(4, rows);
  if (hidden > 0) text.line(4, "... and {} more {}", hidden, noun);
}

std::string short_graph_text(const SizeChangeGraph& graph, const Signature& from, const Signature& to) {
  return shortened(graph_text(graph, from, to), longest_graph_text);
}

std::string how_it_falls(const Ranking& ranking, const Problem& graphs, const Problem::Call& call, NodeNames names,
                         Budget& budget) {
  const Index place = falling_place(ranking, call, budget).value();
  const auto name = [&](Index at) {
    const Rank& rank = ranking[call.from][at];
    return rank.kind == Rank::Kind::level ? "the level" : to_text({rank}, graphs.functions[call.from], names);
  };
  const std::string steady = list_some(describe_each(first_indices(place), name), 4);
  return fmt::format("{}{} falls",
                     place == 0 ? "" : fmt::format("{} {} not rise, and ", steady, place == 1 ? "does" : "do"),
                     name(place));
}

void write_ranking(Text& text, const Problem& graphs, const Ranking& ranking, NodeNames names, Budget& budget) {
  text.line(2, "Ranking function, which falls in every call and cannot fall for ever:");
  Table rows;
  std::set<Rank::Kind> kinds;
  bool has_tuples = false;
  for (Index f = 0; f < graphs.functions.size(); ++f) {
    if (!ranking[f].empty())
      rows.push_back({graphs.functions[f].name + ":", text.bold(to_text(ranking[f], graphs.functions[f], names))});
    has_tuples = has_tuples || ranking[f].size() > 1;
    for (const Rank& rank : ranking[f]) kinds.insert(rank.kind);
  }
  write_rows(text, std::move(rows), "functions");
  if (has_tuples)
    text.line(2, "Tuples are compared from the left.{}",
              kinds.contains(Rank::Kind::level) ? " A number in one is the function's level." : "");
  if (kinds.contains(Rank::Kind::multiset))
    text.line(2, "A multiset falls when a value is replaced by any number of smaller ones.");
  if (kinds.contains(Rank::Kind::dual_multiset))
    text.line(2, "sorted(...) puts the smallest value first, and is compared from the left.");
  text.line(2, "Checked against each call:");
  rows.clear();
  for (const Problem::Call& call : graphs.calls)
    rows.push_back({call.name + ":", how_it_falls(ranking, graphs, call, names, budget)});
  write_rows(text, std::move(rows), "calls");
}

std::string thread_text(const SizeChangeGraph& loop, const Signature& function) {
  const std::vector<Arc> arcs = descending_cycle(loop);
  std::string text = function.parameters[arcs.front().from];
  for (const Arc arc : arcs) text += fmt::format(" {} {}", arc.strict ? ">" : ">=", function.parameters[arc.to]);
  return shortened(text, longest_graph_text) + (arcs.size() > 1 ? fmt::format(", over {} turns", arcs.size()) : "");
}

/// The closure may be vast, so only its beginning is computed.
void write_loops(Text& text, const Problem& graphs, Budget& budget) {
  constexpr std::uint64_t most_work = 3'000'000;
  Trace trace{.capacity = 5000};
  const bool is_complete = solve_ljb_within(Component(graphs), most_work, budget, &trace) && trace.omitted == 0;
  std::set<std::string> replaced;
  for (const Trace::Composition& step : trace.compositions) {
    for (const CallSequence& path : step.replaced) replaced.insert(cycle_text(graphs, path));
  }
  Table rows;
  for (const Trace::Composition& step : trace.compositions) {
    if (!step.descends || replaced.contains(cycle_text(graphs, step.calls))) continue;
    const Signature& function = graphs.functions[graphs.calls[step.calls.first(1).front()].from];
    rows.push_back({cycle_text(graphs, step.calls), short_graph_text(step.graph, function, function),
                    "thread " + thread_text(step.graph, function)});
  }
  text.paragraph(2, fmt::format("No ranking function of the usual shapes was found. Still, every loop of the closure "
                                "has a descending thread. {}",
                                is_complete ? "These are the weakest loops; every other one has at least their arcs:"
                                            : "The closure is large, and these are only its first loops:"));
  write_rows(text, std::move(rows), "loops");
}

}  // namespace

void explain_descent(Text& text, const TellingGraphs& telling, NodeNames names, Budget& budget) {
  const Problem& graphs = telling.graphs;
  if (telling.is_elaborated) {
    text.paragraph(2,
                   "The graphs alone are not enough. So each function is split by the order that earlier calls leave "
                   "among its parameters, "
                   "and calls that contradict that order drop out.");
  }
  if (graphs.calls.empty()) return text.line(2, "No cycle of calls can happen.");
  text.line(2, "Size-change graphs of the calls on cycles (a primed name is the callee's):");
  Table rows;
  for (const Problem::Call& call : graphs.calls) {
    const Signature& from = graphs.functions[call.from];
    const Signature& to = graphs.functions[call.to];
    rows.push_back(
        {call.name + ":", fmt::format("{} -> {}", from.name, to.name), short_graph_text(call.graph, from, to)});
  }
  write_rows(text, std::move(rows), "calls");
  telling.ranking ? write_ranking(text, graphs, *telling.ranking, names, budget) : write_loops(text, graphs, budget);
}

void explain_threads(Text& text, const Problem& graphs, const CallSequence& cycle, Budget& budget) {
  const Signature& function = graphs.functions[graphs.calls[cycle.first(1).front()].from];
  text.line(2, "Composed graph of one turn, from {0} back to {0}: {1}", function.name,
            short_graph_text(compose(graphs, cycle), function, function));
  if (function.arity() == 0) return text.line(2, "{} has no parameters, so nothing can decrease.", function.name);
  if (cycle.length() > longest_cycle_to_follow)
    return text.line(2, "No cycle of its arcs has a strict one, so no thread descends for ever.");
  text.line(2, "Threads, as the cycle repeats:");
  const std::vector<Index> calls = cycle.first(longest_cycle_to_follow);
  Table rows;
  for (Index p = 0; p < function.arity(); ++p) {
    const std::optional<ThreadEnd> end = p < most_rows ? find_thread_end(graphs, calls, p, budget) : std::nullopt;
    rows.push_back({"from " + function.parameters[p] + ":", "goes on for ever, but in the long run does not decrease"});
    if (!end) continue;
    const Problem::Call& call = graphs.calls[end->call];
    const std::string reached =
        list_some(describe_each(end->reached, [&](Index q) { return graphs.functions[call.from].parameters[q]; }), 6);
    rows.back().back() = fmt::format("breaks at {}{}, where no arc leaves {}", call.name,
                                     end->turn == 1 ? "" : fmt::format(" in turn {}", end->turn), reached);
  }
  write_rows(text, std::move(rows), "parameters");
}

}  // namespace descent

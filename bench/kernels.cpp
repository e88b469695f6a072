// The two inner loops of the closure, each tuned beside plain.
#include <benchmark/benchmark.h>

#include "descent/solver/graph/antichain.hpp"
#include "descent/solver/random.hpp"
#include "descent/solver/sct/packed_graph.hpp"

namespace descent {
namespace {

std::vector<SizeChangeGraph> random_graphs(Index count, std::int64_t arity) {
  Random random(1);
  std::vector<SizeChangeGraph> graphs;
  for (const Problem::Call& call : random_problem({1, count, static_cast<Index>(arity), 1.3, 0.3, false}, random).calls)
    graphs.push_back(call.graph);
  return graphs;
}

std::vector<Word> packed(const SizeChangeGraph& graph) {
  const GraphPacking packing(graph.sources());
  std::vector<Word> words(packing.words(graph.targets()));
  packing.pack(graph, words);
  return words;
}

void compose_plain(benchmark::State& state) {
  const std::vector<SizeChangeGraph> graphs = random_graphs(2, state.range(0));
  while (state.KeepRunning()) benchmark::DoNotOptimize(graphs[0].then(graphs[1]));
}

void compose_packed(benchmark::State& state) {
  const std::vector<SizeChangeGraph> graphs = random_graphs(2, state.range(0));
  const GraphPacking packing(graphs[0].sources());
  const std::vector<Word> first = packed(graphs[0]);
  const std::vector<Arc> second = graphs[1].arcs();
  std::vector<Word> result(first.size());
  while (state.KeepRunning()) {
    packing.extend(first, second, result);
    benchmark::ClobberMemory();
  }
}

// Each iteration asks of one graph whether any of these many subsumes it. Almost always none does.
constexpr Index members = 4096;

void subsume_plain(benchmark::State& state) {
  const std::vector<SizeChangeGraph> graphs = random_graphs(2 * members, state.range(0));
  for (Index next = 0; state.KeepRunning(); ++next) {
    const ConstBits query = graphs[members + next % members].words();
    benchmark::DoNotOptimize(std::any_of(graphs.begin(), graphs.begin() + members,
                                         [&](const SizeChangeGraph& g) { return is_subset(g.words(), query); }));
  }
}

void subsume_vectorised(benchmark::State& state) {
  std::vector<std::vector<Word>> sets;
  for (const SizeChangeGraph& graph : random_graphs(2 * members, state.range(0))) sets.push_back(packed(graph));
  Budget budget;
  Antichain antichain(sets.front().size());
  std::vector<Index> dropped;
  for (Index i = 0; i < members; ++i) {
    if (!antichain.covers(sets[i], budget)) antichain.insert(sets[i], i, dropped, budget);
  }
  for (Index next = 0; state.KeepRunning(); ++next)
    benchmark::DoNotOptimize(antichain.covers(sets[members + next % members], budget));
}

BENCHMARK(compose_plain)->Arg(8)->Arg(32)->Arg(128);
BENCHMARK(compose_packed)->Arg(8)->Arg(32)->Arg(128);
BENCHMARK(subsume_plain)->Arg(8)->Arg(32)->Arg(128);
BENCHMARK(subsume_vectorised)->Arg(8)->Arg(32)->Arg(128);

}  // namespace
}  // namespace descent

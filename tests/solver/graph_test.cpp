#include <doctest/doctest.h>

#include <set>

#include "descent/solver/graph/antichain.hpp"
#include "descent/solver/graph/threads.hpp"
#include "descent/solver/random.hpp"
#include "descent/solver/sct/packed_graph.hpp"

using namespace descent;

namespace {

SizeChangeGraph random_graph(Index sources, Index targets, Random& random) {
  SizeChangeGraph graph(sources, targets);
  for (Index arc = random.below(2 * sources + 1); arc > 0; --arc)
    graph.add({random.below(sources), random.below(targets), random.chance(0.3)});
  return graph;
}

SizeChangeGraph compose_by_definition(const SizeChangeGraph& first, const SizeChangeGraph& second) {
  SizeChangeGraph result(first.sources(), second.targets());
  for (const Arc a : first.arcs()) {
    for (const Arc b : second.arcs()) {
      if (a.to == b.from) result.add({a.from, b.to, a.strict || b.strict});
    }
  }
  return result;
}

}  // namespace

TEST_CASE("both compositions follow the definition at every lane width") {
  Random random(1);
  for (const Index sources : {1, 3, 4, 5, 8, 9, 16, 17, 32, 33, 64, 65, 130}) {
    for (int round = 0; round < 20; ++round) {
      const SizeChangeGraph first = random_graph(sources, 1 + random.below(2 * sources), random);
      const SizeChangeGraph second = random_graph(first.targets(), 1 + random.below(140), random);
      const SizeChangeGraph expected = compose_by_definition(first, second);
      CHECK(first.then(second) == expected);

      const GraphPacking packing(sources);
      std::vector<Word> packed(packing.words(first.targets()));
      std::vector<Word> extended(packing.words(second.targets()));
      packing.pack(first, packed);
      packing.extend(packed, second.arcs(), extended);
      SizeChangeGraph unpacked(sources, second.targets());
      packing.unpack(extended, unpacked);
      CHECK(unpacked == expected);
    }
  }
}

TEST_CASE("a loop has a descending cycle exactly if a power has a strict self-arc") {
  Random random(2);
  int descending = 0;
  for (int round = 0; round < 2000; ++round) {
    const Index arity = 1 + random.below(7);
    const SizeChangeGraph loop = random_graph(arity, arity, random);
    bool expected = false;
    for (Index exponent = 1; exponent <= arity; ++exponent)
      expected = expected || loop.power(exponent).has_strict_self_arc();
    descending += expected ? 1 : 0;
    CHECK(loop.has_descending_cycle() == expected);
    const std::vector<Arc> cycle = descending_cycle(loop);
    CHECK(cycle.empty() != expected);
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      CHECK(cycle[i].to == cycle[(i + 1) % cycle.size()].from);
      CHECK(loop.at(cycle[i].from, cycle[i].to) == (cycle[i].strict ? Change::strict : Change::weak));
    }
  }
  CHECK(descending > 400);
  CHECK(descending < 1600);
}

TEST_CASE("the vectorised antichain keeps what a plain list keeps") {
  Random random(3);
  Budget budget;
  for (const std::size_t words : {0, 1, 2, 5}) {
    Antichain antichain(words);
    std::vector<std::vector<Word>> sets;
    std::set<Index> expected;
    for (Index label = 0; label < 1500; ++label) {
      std::vector<Word>& set = sets.emplace_back(words);
      for (Index bit = 0; bit < 14 && words > 0; ++bit) {
        if (random.chance(0.85 - label / 4000.0)) set_bit(set, static_cast<Index>(bit * words * 4));
      }
      const bool covered =
          std::any_of(expected.begin(), expected.end(), [&](Index other) { return is_subset(sets[other], set); });
      REQUIRE(antichain.covers(set, budget) == covered);
      if (covered) continue;
      std::vector<Index> dropped;
      antichain.insert(set, label, dropped, budget);
      CHECK(dropped.size() == std::erase_if(expected, [&](Index other) { return is_subset(set, sets[other]); }));
      expected.insert(label);
      CHECK(std::set(antichain.labels().begin(), antichain.labels().end()) == expected);
    }
  }
}

TEST_CASE("a folded sequence means what it does written out") {
  CallSequence sequence({1, 1, 2});
  sequence.append({3, 4}, 3);
  CHECK(sequence.segments().size() == 3);
  CHECK(sequence.length() == 9);
  CHECK(sequence.first(6) == std::vector<Index>{1, 1, 2, 3, 4, 3});
  CHECK(sequence.reversed().first(9) == std::vector<Index>{4, 3, 4, 3, 4, 3, 2, 1, 1});
}

TEST_CASE("a seed gives the same numbers on every platform") {
  Random random(1);
  CHECK(random.sample(4, 100) == std::vector<std::uint64_t>{28, 79, 62, 45});
}

#include <doctest/doctest.h>

#include "descent/solver/buchi/complement.hpp"
#include "descent/solver/buchi/containment.hpp"
#include "descent/solver/buchi/lasso_search.hpp"
#include "descent/solver/buchi/portfolio.hpp"
#include "descent/solver/buchi/simulation.hpp"
#include "descent/solver/random.hpp"

using namespace descent;

namespace {

NamedAutomaton small_automaton(Random& random, Index most_states) {
  NamedAutomaton named = random_automaton(
      {2 + random.below(most_states - 1), 2, 1.0 + 0.25 * random.below(5), 0.2 + 0.2 * random.below(4)}, random);
  if (random.chance(0.2)) named.automaton.initial.push_back(1);
  return named;
}

Lasso random_word(Random& random) {
  Lasso word{std::vector<Index>(random.below(4)), std::vector<Index>(1 + random.below(5))};
  for (Index& letter : word.prefix) letter = random.below(2);
  for (Index& letter : word.cycle) letter = random.below(2);
  return word;
}

Containment decide(const Automaton& a, const Automaton& b, const ContainmentOptions& options = {}) {
  Budget budget;
  return decide_containment(a, b, options, budget).verdict;
}

}  // namespace

TEST_CASE("membership, on the words with finitely many 0s") {
  const Automaton automaton{2, {false, true}, {0}, {{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {1, 1, 1}}};
  Budget budget;
  CHECK(accepts(automaton, {{0, 1, 0}, {1}}, budget));
  CHECK_FALSE(accepts(automaton, {{1}, {1, 1, 0}}, budget));
}

TEST_CASE("the Ramsey and rank methods and the portfolio agree on random automata") {
  int contained = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool subsumption = seed % 4 != 0;
    const Automaton a = seed % 3 == 0 ? universal_automaton(2) : small_automaton(random, 4).automaton;
    const Automaton b = small_automaton(random, subsumption ? 5 : 3).automaton;
    const Containment expected = decide(a, b, {ContainmentMethod::double_graph, subsumption});
    contained += expected == Containment::contained ? 1 : 0;
    CHECK(decide(a, b, {ContainmentMethod::rank, subsumption}) == expected);
    CHECK(decide(a, b) == expected);
    const Containment bounded = decide(a, b, {ContainmentMethod::rank, true, 1});
    CHECK((bounded == expected || bounded == Containment::unknown));
    Budget budget;
    for (int attempt = 0; attempt < 10 && expected == Containment::contained; ++attempt) {
      const Lasso word = random_word(random);
      CHECK((!accepts(a, word, budget) || accepts(b, word, budget)));
    }
  }
  CHECK(contained > 300);
  CHECK(contained < 1200);
}

TEST_CASE("the search gives the same answers after simulation as without") {
  int contained = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Automaton a = trimmed(small_automaton(random, 6).automaton);
    const Automaton b = trimmed(small_automaton(random, 9).automaton);
    Budget budget;
    const Containment expected =
        search_lassos(a, b, nullptr, std::numeric_limits<std::uint64_t>::max(), budget).verdict;
    contained += expected == Containment::contained ? 1 : 0;
    const ContainmentOutcome outcome = contains_by_simulation(a, b, budget);
    CHECK(outcome.verdict == expected);
    if (outcome.verdict == Containment::not_contained)
      CHECK((accepts(a, outcome.word, budget) && !accepts(b, outcome.word, budget)));
  }
  CHECK(contained > 300);
  CHECK(contained < 1200);
}

TEST_CASE("an automaton and its complement split the words between them, and quotients keep them") {
  int accepted = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Budget budget;
    const NamedAutomaton named = small_automaton(random, 4);
    const Automaton opposite = complement(named, budget).automaton;
    const Automaton merged = simulation_quotient(bisimulation_quotient(named.automaton, budget), budget);
    for (int attempt = 0; attempt < 30; ++attempt) {
      const Lasso word = random_word(random);
      const bool is_accepted = accepts(named.automaton, word, budget);
      accepted += is_accepted ? 1 : 0;
      CHECK(accepts(opposite, word, budget) != is_accepted);
      CHECK(accepts(merged, word, budget) == is_accepted);
    }
  }
  CHECK(accepted > 2000);
  CHECK(accepted < 8000);
}

TEST_CASE("the reported rank is the least that shows the failure") {
  std::vector<int> by_rank(20);
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    Budget budget;
    const Automaton b = small_automaton(random, 6).automaton;
    const Index rank =
        decide_containment(universal_automaton(2), b, {ContainmentMethod::rank}, budget).rank.value_or(0);
    ++by_rank[rank];
    if (rank > 1)
      CHECK(decide(universal_automaton(2), b, {ContainmentMethod::rank, true, rank - 1}) == Containment::unknown);
    if (rank > 0)
      CHECK(decide(universal_automaton(2), b, {ContainmentMethod::rank, true, rank}) == Containment::not_contained);
  }
  CHECK(by_rank[1] > 10);
  CHECK(by_rank[2] > 0);
}

TEST_CASE("the Tabakov-Vardi model has exact counts") {
  Random random(5);
  const Automaton automaton = random_automaton({20, 2, 1.8, 0.3}, random).automaton;
  CHECK(automaton.transitions.size() == 72);
  CHECK(std::count(automaton.accepting.begin(), automaton.accepting.end(), true) == 6);
}

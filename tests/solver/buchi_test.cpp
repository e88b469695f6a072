#include <doctest/doctest.h>

#include "descent/solver/buchi/complement.hpp"
#include "descent/solver/buchi/containment.hpp"
#include "descent/solver/buchi/lasso_search.hpp"
#include "descent/solver/buchi/portfolio.hpp"
#include "descent/solver/buchi/product_search.hpp"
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

GeneralisedAutomaton marked_automaton(Random& random, bool is_deterministic) {
  GeneralisedAutomaton automaton{2, 1 + random.below(3), 3, {0}, {}, {}, {}};
  for (Index source = 0; source < (is_deterministic ? 2 : 4) * automaton.states; ++source) {
    if (random.chance(is_deterministic ? 0.05 : 0.4)) continue;
    automaton.transitions.push_back({source / 2 % automaton.states, source % 2, random.below(automaton.states)});
    for (Index set = 0; set < automaton.sets; ++set) automaton.marks.push_back(random.chance(0.4));
  }
  automaton.clauses.resize(1 + random.below(2));
  for (AcceptanceClause& clause : automaton.clauses) {
    for (Index set = 0; set < automaton.sets; ++set) {
      if (random.chance(0.6)) (random.chance(0.4) ? clause.finitely : clause.infinitely).push_back(set);
    }
  }
  return automaton;
}

/// By the definition: some place of a run lies on cycles that avoid what a clause forbids, and meet all that it needs.
bool accepts_by_definition(const GeneralisedAutomaton& automaton, const Lasso& word) {
  std::vector<Index> letters = word.prefix;
  letters.insert(letters.end(), word.cycle.begin(), word.cycle.end());
  const Index places = automaton.states * count_of(letters);
  const auto edges_where = [&](const auto& is_wanted) {
    std::vector<Edge> edges;
    for (Index at = 0; at < letters.size(); ++at) {
      const Index next = at + 1 < letters.size() ? at + 1 : count_of(word.prefix);
      for (Index t = 0; t < automaton.transitions.size(); ++t) {
        const auto [from, letter, to] = automaton.transitions[t];
        if (letter == letters[at] && is_wanted(t))
          edges.emplace_back(at * automaton.states + from, next * automaton.states + to);
      }
    }
    return edges;
  };
  const std::vector<bool> reached = reachable(places, edges_where([](Index) { return true; }), automaton.initial);
  const auto holds_at = [&](const AcceptanceClause& clause, Index place) {
    const auto is_allowed = [&](Index t) {
      return std::ranges::none_of(clause.finitely, [&](Index set) { return automaton.has_mark(t, set); });
    };
    const std::vector<bool> after = reachable(places, edges_where(is_allowed), {place});
    const std::vector<bool> before = reaching(places, edges_where(is_allowed), {place});
    const auto recurs = [&](Index set) {
      return std::ranges::any_of(
          edges_where([&](Index t) { return is_allowed(t) && (set == no_index || automaton.has_mark(t, set)); }),
          [&](const Edge& edge) { return after[edge.first] && before[edge.second]; });
    };
    return reached[place] && recurs(no_index) && std::ranges::all_of(clause.infinitely, recurs);
  };
  return std::ranges::any_of(first_indices(places), [&](Index place) {
    return std::ranges::any_of(automaton.clauses,
                               [&](const AcceptanceClause& clause) { return holds_at(clause, place); });
  });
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

TEST_CASE("Safra's construction agrees with the Ramsey search, however often it pauses") {
  int contained = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Automaton a = seed % 3 == 0 ? universal_automaton(2) : small_automaton(random, 5).automaton;
    Automaton b = small_automaton(random, 8).automaton;
    if (seed % 2 == 0) {  // Several components, one after the other.
      b = disjoint_union(b, small_automaton(random, 4).automaton);
      for (Index letter = 0; letter < 2; ++letter) b.transitions.push_back({0, letter, b.states() - 1});
    }
    const GeneralisedAutomaton included = with_marks(a);
    const GeneralisedAutomaton including = with_marks(b);
    PlainLetters letters(2);
    Budget budget;
    ProductSearch search(included, follow_all_runs(b, budget), letters, budget);
    ContainmentOutcome outcome{Containment::unknown};
    while (outcome.verdict == Containment::unknown) outcome = search.run(budget.work() + 200);
    CHECK(outcome.verdict == contains_by_lassos({included, including, letters}, budget).verdict);
    contained += outcome.verdict == Containment::contained ? 1 : 0;
    if (outcome.verdict == Containment::not_contained)
      CHECK((accepts(a, outcome.word, budget) && !accepts(b, outcome.word, budget)));
  }
  CHECK(contained > 600);
  CHECK(contained < 2400);
}

TEST_CASE("any acceptance condition keeps its words as a Büchi automaton, and in the product") {
  int accepted = 0;
  int contained = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const GeneralisedAutomaton a = marked_automaton(random, false);
    const GeneralisedAutomaton b = marked_automaton(random, seed % 4 != 0);
    Budget budget;
    const Automaton plain = degeneralise(a, budget).automaton;
    for (int attempt = 0; attempt < 5; ++attempt) {
      const Lasso word = random_word(random);
      accepted += accepts(plain, word, budget) ? 1 : 0;
      CHECK(accepts(plain, word, budget) == accepts_by_definition(a, word));
    }
    PlainLetters letters(2);
    ContainmentOutcome outcome = ProductSearch(a, follow_single_run(b), letters, budget).run(UINT64_MAX);
    CHECK((outcome.verdict != Containment::unknown || seed % 4 == 0));
    if (outcome.verdict == Containment::unknown) outcome = decide_containment({a, b, letters}, {}, budget);
    CHECK(outcome.verdict == contains_by_lassos({a, b, letters}, budget).verdict);
    contained += outcome.verdict == Containment::contained ? 1 : 0;
    if (outcome.verdict == Containment::not_contained)
      CHECK((accepts_by_definition(a, outcome.word) && !accepts_by_definition(b, outcome.word)));
  }
  CHECK(accepted > 1000);
  CHECK(contained > 200);
  CHECK(contained < 800);
}

TEST_CASE("either search may settle a question on which they take turns") {
  int turns = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Automaton b = random_automaton({30, 2, 2.2, 0.3}, random).automaton;
    const GeneralisedAutomaton marked = with_marks(b);
    PlainLetters letters(2);
    Budget budget;
    CHECK(decide_containment({marked, marked, letters}, {}, budget).verdict == Containment::contained);
    turns += budget.work() > 100'000 ? 1 : 0;
    const GeneralisedAutomaton all = with_marks(universal_automaton(2));
    CHECK(decide(universal_automaton(2), b) == contains_by_lassos({all, marked, letters}, budget).verdict);
  }
  CHECK(turns > 3);
}

TEST_CASE("the work grows with the letters, and not with their square") {
  constexpr Index letters = 20'000;
  const Automaton all = universal_automaton(letters);
  for (const Automaton& b : {all, disjoint_union(all, all)}) {
    Budget budget;
    CHECK(decide_containment(all, b, {}, budget).verdict == Containment::contained);
    CHECK(budget.work() < 200 * letters);
  }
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

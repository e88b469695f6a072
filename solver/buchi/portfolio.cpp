// The `auto` method for containment. Each step costs more than the one before and may settle the
// question: trimming, a short search, simulation, and the full search on what simulation has left.
#include "descent/solver/buchi/portfolio.hpp"

#include "descent/solver/buchi/lasso_search.hpp"
#include "descent/solver/buchi/simulation.hpp"
#include "descent/solver/sct/closure_search.hpp"

namespace descent {
namespace {

constexpr std::uint64_t short_search = 50'000;
/// Simulation takes a bit for each pair of states.
constexpr Index most_states_to_simulate = 40'000;

Automaton on_letters_of(const Automaton& used, Automaton automaton) {
  std::vector<bool> occurs(used.letters);
  for (const Transition& t : used.transitions) occurs[t.letter] = true;
  std::erase_if(automaton.transitions, [&](const Transition& t) { return !occurs[t.letter]; });
  return automaton;
}

SimulationHints simulation_hints(const Automaton& a, const Automaton& b, Budget& budget) {
  const BitMatrix simulation = direct_simulation(disjoint_union(a, b), budget);
  SimulationHints hints{{a.states(), b.states()}, {b.states(), b.states()}};
  for (Index p = 0; p < simulation.rows(); ++p) {
    for_each_bit(simulation.row(p), [&](Index q) {
      if (q < a.states()) return;
      if (p < a.states()) {
        hints.covering.set(p, q - a.states());
      } else {
        hints.simulated.set(q - a.states(), p - a.states());
      }
    });
  }
  return hints;
}

}  // namespace

ContainmentOutcome contains_by_simulation(const Automaton& a, const Automaton& b, Budget& budget) {
  Automaton small = bisimulation_quotient(a, budget);
  Automaton large = bisimulation_quotient(b, budget);
  if (small.states() + large.states() > most_states_to_simulate) {
    return search_lassos(small, large, nullptr, unlimited_work, budget);
  }
  small = simulation_quotient(small, budget);
  large = simulation_quotient(large, budget);
  const SimulationHints hints = simulation_hints(small, large, budget);
  return search_lassos(small, large, &hints, unlimited_work, budget);
}

ContainmentOutcome contains_by_portfolio(const Automaton& a, const Automaton& b, Budget& budget) {
  const Automaton small = trimmed(a);
  const Automaton large = trimmed(on_letters_of(small, b));
  ContainmentOutcome outcome = search_lassos(small, large, nullptr, short_search, budget);
  return outcome.verdict == Containment::unknown ? contains_by_simulation(small, large, budget) : outcome;
}

}  // namespace descent

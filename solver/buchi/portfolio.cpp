// The `auto` method for containment. If the second automaton makes no choice on the words of the first, their product
// settles the question. Otherwise two complete searches take turns, since each is far ahead on some inputs: the product
// with Safra's construction, and the Ramsey search, briefly at first and then on what simulation has left.
#include "descent/solver/buchi/portfolio.hpp"

#include "descent/solver/buchi/lasso_search.hpp"
#include "descent/solver/buchi/product_search.hpp"
#include "descent/solver/buchi/simulation.hpp"
#include "descent/solver/sct/closure_search.hpp"

namespace descent {
namespace {

constexpr std::uint64_t short_search = 50'000;
/// People follow the word through automata this small, so the short Ramsey search goes first, whose words are shorter.
constexpr std::size_t most_transitions_to_read = 200;
/// Simulation takes a bit for each pair of states.
constexpr Index most_states_to_simulate = 40'000;

// The product's work for each unit of the Ramsey search's. That search needs the letters spelt out, which multiplies
// the transitions of formulas. Where letters are given, it is mostly the faster of the two.
constexpr double product_share_on_formulas = 4;
constexpr double product_share_on_letters = 0.25;
/// Work for each transition, which is what the Ramsey search spends before its first step.
constexpr std::uint64_t head_start = 20;
/// Shorter turns would spoil each other's caches.
constexpr std::uint64_t shortest_turn = 100'000;

/// The product needs far more memory than the Ramsey search, and must not take that away from it. Looking for a cycle
/// may double what it has.
bool has_room_for_product(const Budget& budget) {
  const std::optional<std::size_t> most = budget.limits().bytes;
  return !most || resident_bytes() < *most / 3;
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

ContainmentOutcome search_with_letters(const GuardedQuestion& question, bool to_the_end, Budget& budget) {
  const LetteredQuestion lettered = with_letters(question, budget);
  const Automaton small = trimmed(lettered.included);
  const Automaton large = trimmed(lettered.including);
  ContainmentOutcome outcome = search_lassos(small, large, nullptr, short_search, budget);
  if (to_the_end && outcome.verdict == Containment::unknown) outcome = contains_by_simulation(small, large, budget);
  lettered.translate(outcome.word);
  return outcome;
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

ContainmentOutcome contains_by_lassos(const GuardedQuestion& question, Budget& budget) {
  return search_with_letters(question, true, budget);
}

ContainmentOutcome contains_by_portfolio(const GuardedQuestion& question, Budget& budget) {
  const auto product_with = [&](std::unique_ptr<Follower> follower) {
    return std::make_unique<ProductSearch>(question.included, std::move(follower), question.guards, budget);
  };
  const std::size_t transitions = question.included.transitions.size() + question.including.transitions.size();
  if (question.guards.are_letters() && transitions <= most_transitions_to_read) {
    ContainmentOutcome brief = search_with_letters(question, false, budget);
    if (brief.verdict != Containment::unknown) return brief;
  }
  ContainmentOutcome outcome = product_with(follow_single_run(question.including))->run(unlimited_work);
  if (outcome.verdict != Containment::unknown) return outcome;

  std::unique_ptr<ProductSearch> product =
      product_with(follow_all_runs(trimmed(degeneralise(question.including, budget).automaton), budget));
  const double share = question.guards.are_letters() ? product_share_on_letters : product_share_on_formulas;
  const std::uint64_t start = budget.work();
  struct Settled {};
  const std::function<void(std::uint64_t)> product_turn = [&](std::uint64_t other_work) {
    const auto due = start + static_cast<std::uint64_t>(
                                 share * static_cast<double>(other_work + head_start * transitions + short_search));
    if (!product || budget.work() >= due) return;
    if (other_work > 0 && !has_room_for_product(budget)) return product.reset();
    outcome = product->run(due + shortest_turn);
    if (outcome.verdict != Containment::unknown) throw Settled{};
  };
  try {
    product_turn(0);
    Budget beside = budget.in_turn_with(product_turn);
    return contains_by_lassos(question, beside);
  } catch (const Settled&) {
    return outcome;
  }
}

}  // namespace descent

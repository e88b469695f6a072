#include "descent/solver/buchi/containment.hpp"

#include <stdexcept>

#include "descent/solver/buchi/portfolio.hpp"
#include "descent/solver/buchi/ramsey.hpp"
#include "descent/solver/buchi/rank.hpp"

namespace descent {
namespace {

ContainmentOutcome by_named_method(const Automaton& a, const Automaton& b, const ContainmentOptions& options,
                                   Budget& budget) {
  if (options.method == ContainmentMethod::rank) return contains_by_ranks(a, b, options, budget);
  const auto method =
      options.method == ContainmentMethod::single_graph ? contains_by_single_graph : contains_by_double_graph;
  return method(a, b, options.subsumption, budget);
}

template <class Search>
ContainmentOutcome checked(const GuardedQuestion& question, Budget& budget, Search search) {
  try {
    ContainmentOutcome outcome = search();
    if (outcome.verdict == Containment::not_contained && !is_counterexample(question, outcome.word, budget))
      throw std::logic_error("a counterexample to containment failed its check");
    return outcome;
  } catch (const LimitReached& reached) {
    return {.verdict = Containment::unknown, .limit = reached.limit()};
  }
}

}  // namespace

ContainmentOutcome decide_containment(const GuardedQuestion& question, const ContainmentOptions& options,
                                      Budget& budget) {
  return checked(question, budget, [&] {
    if (options.method == ContainmentMethod::automatic) return contains_by_portfolio(question, budget);
    const LetteredQuestion lettered = with_letters(question, budget);
    ContainmentOutcome outcome = by_named_method(lettered.included, lettered.including, options, budget);
    lettered.translate(outcome.word);
    return outcome;
  });
}

ContainmentOutcome decide_containment(const Automaton& included, const Automaton& including,
                                      const ContainmentOptions& options, Budget& budget) {
  const GeneralisedAutomaton a = with_marks(included);
  const GeneralisedAutomaton b = with_marks(including);
  PlainLetters letters(std::max(included.letters, including.letters));
  const GuardedQuestion question{a, b, letters};
  return checked(question, budget, [&] {
    return options.method == ContainmentMethod::automatic ? contains_by_portfolio(question, budget)
                                                          : by_named_method(included, including, options, budget);
  });
}

}  // namespace descent

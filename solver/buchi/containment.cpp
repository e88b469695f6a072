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

template <class IsCounterexample, class Search>
ContainmentOutcome checked(IsCounterexample refutes, Search search) {
  try {
    ContainmentOutcome outcome = search();
    if (outcome.verdict == Containment::not_contained && !refutes(outcome.word))
      throw std::logic_error("a counterexample to containment failed its check");
    return outcome;
  } catch (const LimitReached& reached) {
    return {.verdict = Containment::unknown, .limit = reached.limit()};
  }
}

}  // namespace

ContainmentOutcome decide_containment(const GuardedQuestion& question, const ContainmentOptions& options,
                                      Budget& budget) {
  const auto refutes = [&](const Lasso& word) { return is_counterexample(question, word, budget); };
  return checked(refutes, [&] {
    if (options.method == ContainmentMethod::automatic) return contains_by_portfolio(question, budget);
    const LetteredQuestion lettered = with_letters(question, budget);
    ContainmentOutcome outcome = by_named_method(lettered.included, lettered.including, options, budget);
    lettered.translate(outcome.word);
    return outcome;
  });
}

ContainmentOutcome decide_containment(const Automaton& included, const Automaton& including,
                                      const ContainmentOptions& options, Budget& budget) {
  const auto refutes = [&](const Lasso& word) {
    return accepts(included, word, budget) && !accepts(including, word, budget);
  };
  return checked(refutes, [&] {
    if (options.method != ContainmentMethod::automatic) return by_named_method(included, including, options, budget);
    PlainLetters letters(std::max(included.letters, including.letters));
    return contains_by_portfolio({with_marks(included), with_marks(including), letters}, budget);
  });
}

}  // namespace descent

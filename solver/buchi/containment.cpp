#include "descent/solver/buchi/containment.hpp"

#include <stdexcept>

#include "descent/solver/buchi/portfolio.hpp"
#include "descent/solver/buchi/ramsey.hpp"
#include "descent/solver/buchi/rank.hpp"

namespace descent {
namespace {

ContainmentOutcome search(const Automaton& a, const Automaton& b, const ContainmentOptions& options, Budget& budget) {
  switch (options.method) {
    case ContainmentMethod::rank: return contains_by_ranks(a, b, options, budget);
    case ContainmentMethod::single_graph: return contains_by_single_graph(a, b, options.subsumption, budget);
    case ContainmentMethod::double_graph: return contains_by_double_graph(a, b, options.subsumption, budget);
    case ContainmentMethod::automatic: break;
  }
  return contains_by_portfolio(a, b, budget);
}

}  // namespace

ContainmentOutcome decide_containment(const Automaton& included, const Automaton& including,
                                      const ContainmentOptions& options, Budget& budget) {
  try {
    ContainmentOutcome outcome = search(included, including, options, budget);
    if (outcome.verdict == Containment::not_contained &&
        (!accepts(included, outcome.word, budget) || accepts(including, outcome.word, budget))) {
      throw std::logic_error("a counterexample to containment failed its check");
    }
    return outcome;
  } catch (const LimitReached& reached) {
    return {.verdict = Containment::unknown, .limit = reached.limit()};
  }
}

}  // namespace descent

#include <doctest/doctest.h>

#include "descent/analyzer/logic/prover.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"
#include "support/helpers.hpp"
#include "support/random_terms.hpp"

using namespace descent;
using namespace descent::testing;

TEST_CASE("no axiom contradicts real values, stuck terms included") {
  const Input program = parse("data T = L | S(a) | F(a, b) def f(x, y, z) = (x, y)");
  const Input system = parse("(VAR x y z) (RULES f(x, y, z) -> c(s(x), nil) g(nil) -> o h(o, x) -> x)", Format::trs);
  for (const Input* input : {&program, &system}) {
    Budget budget;
    Terms terms(*input->program(), budget);
    Smt smt(budget);
    int refuted_lies = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
      CAPTURE(seed);
      Random random(seed);
      RandomTerms maker(terms, random);
      const std::vector<Value> arguments{maker.value(3), maker.value(2), maker.value(1)};
      Evaluation real(terms, arguments);
      Prover prover(smt, terms);
      Term truths = Terms::always;
      for (int i = 0; i < 8; ++i) {
        const Term formula = maker.formula(2);
        truths = terms.both(truths, real.holds(formula) ? formula : terms.negation(formula));
      }
      prover.assume(truths);
      for (Index p = 0; p < arguments.size(); ++p) {
        const Term value = term_of(arguments[p], terms);
        prover.assume(seed % 2 == 0 ? terms.equal(terms.parameter(p), value)
                                    : terms.identical(terms.parameter(p), value));
      }
      REQUIRE_MESSAGE(!prover.is_contradictory(), to_text(truths, 0, terms));
      const Term claim = maker.formula(2);
      const Term truth = real.holds(claim) ? claim : terms.negation(claim);
      REQUIRE_MESSAGE(!prover.proves(terms.negation(truth)), to_text(truth, 0, terms));
      refuted_lies += truth != Terms::always && prover.proves(truth) ? 1 : 0;
    }
    CHECK(refuted_lies > 500);
  }
}

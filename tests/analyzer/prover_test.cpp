#include "descent/analyzer/logic/prover.hpp"

#include <doctest/doctest.h>

#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

TEST_CASE("no question is put to Z3 about assumptions too large for it to be interrupted on") {
  const Input input = parse("def f(x, y) = x");
  for (const int bounds : {3, 20'000}) {
    Budget budget;
    Terms terms(*input.program(), budget);
    Smt smt(budget);
    Prover prover(smt, terms);
    const Term x = terms.parameter(0);
    const Integer too_large_for_the_small_solver = Integer::parse("100000000000000000000");
    for (int i = 0; i < bounds; ++i) prover.assume(terms.less(terms.integer(too_large_for_the_small_solver + i), x));
    const bool is_small = bounds == 3;
    CHECK_FALSE(prover.is_contradictory());
    CHECK(prover.example(2).has_value() == is_small);
    CHECK(prover.proves(terms.less(terms.integer(-1), x)) == is_small);
    CHECK(smt.ledger().z3_checks.load() == (is_small ? 3 : 0));
  }
}

#include "descent/analyzer/logic/simple_claims.hpp"
#include "descent/analyzer/facts/store.hpp"

#include <doctest/doctest.h>

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/solver/random.hpp"
#include "support/helpers.hpp"

using namespace descent;
using namespace descent::testing;

TEST_CASE("claims that are settled without a solver get the answer that it gives") {
  const Input input = parse("def f(x, y) = x");
  Budget budget;
  Terms terms(*input.program(), budget);
  Smt smt(budget);
  std::array<int, 2> settled{};
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const auto number = [&] {
      const Term base = random.below(4) == 0 ? terms.integer(0) : terms.parameter(random.below(2));
      const Term term = random.below(5) == 0 ? terms.subtract(base, terms.parameter(random.below(2))) : base;
      return random.below(2) == 0 ? term : terms.add(term, static_cast<int>(random.below(5)) - 2);
    };
    const auto compare = [&](Term a, Term b) { return random.below(2) == 0 ? terms.less(a, b) : terms.at_most(a, b); };
    Term condition = Terms::always;
    for (const Term parameter : terms.parameters(2)) {
      const Term low = number();
      condition = terms.both(condition, compare(low, number()));
      if (random.below(4) > 0) condition = terms.both(condition, terms.is_integer(parameter));
    }
    std::vector<Term> claims;
    for (int i = 0; i < 12; ++i) {
      const Term low = terms.size(number());
      claims.push_back(compare(low, terms.size(number())));
    }
    const std::vector<std::optional<bool>> follows = settle_simple_claims(condition, claims, terms);
    Prover prover(smt, terms);
    prover.assume(condition);
    const std::vector<bool> proved = prover.proves_each(claims);
    for (Index i = 0; i < claims.size(); ++i) {
      CHECK_MESSAGE(follows[i].value_or(proved[i]) == proved[i], seed);
      if (follows[i] && claims[i] != Terms::always) ++settled[proved[i] ? 1 : 0];
    }
  }
  CHECK(settled[0] > 1000);
  CHECK(settled[1] > 200);
}

TEST_CASE("counting down needs no solver") {
  const Input input = parse("def f(n, sum) = if n <= 7 then sum else f(n - 1, sum + n)");
  Budget budget;
  Store store(*input.program());
  Reasoner reasoner(store, budget);
  CHECK(analyse(reasoner, {}).verdict == ProgramVerdict::terminates);
  CHECK(reasoner.smt().ledger().checks.load() == 0);
}

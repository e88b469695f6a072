#include "descent/analyzer/smt/smt.hpp"

#include <doctest/doctest.h>

#include "descent/solver/random.hpp"

using namespace descent;

namespace {

/// Makes each new expression of earlier ones, so that they share much.
class RandomQuery {
 public:
  RandomQuery(Smt& smt, Random& random) : smt_(smt), random_(random) {
    for (int i = 0; i < 3; ++i) {
      formulas.push_back(smt.fresh(SmtSort::boolean));
      numbers.push_back(smt.fresh(SmtSort::integer));
      values_.push_back(smt.fresh(SmtSort::value));
    }
  }

  SmtExpr clause() {
    for (int i = 0; i < 3; ++i) grow();
    std::vector<SmtExpr> parts;
    for (auto n = random_.below(3) + 1; n > 0; --n) {
      const SmtExpr part = formulas.emplace_back(atom());
      parts.push_back(random_.chance(0.4) ? smt_.negation(part) : part);
    }
    return smt_.apply(SmtOperator::disjunction, parts);
  }

  std::vector<SmtExpr> formulas;
  std::vector<SmtExpr> numbers;

 private:
  SmtExpr any(const std::vector<SmtExpr>& pool) { return pool[random_.below(pool.size())]; }
  SmtExpr constant() { return smt_.number(std::array{-3, -2, -1, 1, 2, 3, 5}[random_.below(7)]); }

  template <std::size_t Count>
  std::array<SmtExpr, Count> some(const std::vector<SmtExpr>& pool) {
    std::array<SmtExpr, Count> drawn{};
    for (SmtExpr& each : drawn) each = any(pool);
    return drawn;
  }

  // Operands are drawn beforehand: compilers evaluate arguments in different orders, and a seed must mean one query.
  SmtExpr atom() {
    const auto [p, q, r] = some<3>(formulas);
    const auto [m, n] = some<2>(numbers);
    const auto [v, w] = some<2>(values_);
    switch (random_.below(9)) {
      case 0: return smt_.attribute(0, SmtSort::boolean, v);
      case 1: return smt_.choice(p, q, r);
      case 2: return smt_.equal(p, smt_.implies(q, r));
      case 3:
      case 4: return smt_.equal(v, w);
      case 5: return smt_.equal(m, n);
      default: return smt_.at_most(m, n);
    }
  }

  void grow() {
    const SmtExpr p = any(formulas);
    const auto [m, n] = some<2>(numbers);
    const auto [v, w] = some<2>(values_);
    const auto kind = random_.below(14);
    if (kind == 0) numbers.push_back(smt_.add(m, n));
    if (kind == 1) numbers.push_back(smt_.apply(SmtOperator::subtract, {m, constant()}));
    if (kind == 2) numbers.push_back(smt_.apply(SmtOperator::multiply, {constant(), m}));
    if (kind == 3) numbers.push_back(smt_.apply(SmtOperator::divide, {m, constant()}));
    if (kind == 4) numbers.push_back(smt_.apply(SmtOperator::modulo, {m, constant()}));
    if (kind == 5) numbers.push_back(smt_.choice(p, m, n));
    if (kind == 6 || kind == 7) numbers.push_back(smt_.attribute(1, SmtSort::integer, v));
    if (kind == 8) numbers.push_back(smt_.binary("f", SmtSort::integer, m, n));
    if (kind == 9) values_.push_back(smt_.attribute(2, SmtSort::value, v));
    if (kind == 10) values_.push_back(smt_.binary("g", SmtSort::value, v, w));
    if (kind == 11) values_.push_back(smt_.binary("h", SmtSort::value, m, v));
    if (kind == 12) values_.push_back(smt_.choice(p, v, w));
    if (kind == 13) numbers.push_back(constant());
  }

  Smt& smt_;
  Random& random_;
  std::vector<SmtExpr> values_;
};

constexpr unsigned ample_effort = 2'000'000;

/// The solvers are compared on whether the query has a model with just those values.
void require_real_model(Smt& smt, const RandomQuery& query) {
  std::vector<SmtExpr> facts;
  for (const SmtExpr formula : query.formulas) facts.push_back(smt.holds(formula) ? formula : smt.negation(formula));
  for (const SmtExpr number : query.numbers) facts.push_back(smt.equal(number, smt.number(smt.value(number))));
  const Smt::Scope scope(smt);
  for (const SmtExpr fact : facts) smt.require(fact);
  REQUIRE(smt.check(ample_effort) == SmtAnswer::satisfiable);
}

}  // namespace

TEST_CASE("the small solver agrees with Z3 through a series of scopes, and its models are real") {
  Budget budget;
  Smt smt(budget);
  smt.ledger().compares_solvers = true;
  std::array<int, 3> answers{};
  for (std::uint64_t seed = 1; seed <= 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Smt::Scope outer(smt);
    RandomQuery query(smt, random);
    for (int round = 0; round < 4; ++round) {
      smt.require(query.clause());
      const Smt::Scope inner(smt);
      for (auto clauses = random.below(20); clauses > 0; --clauses) smt.require(query.clause());
      const SmtAnswer answer = smt.check(ample_effort);
      ++answers[static_cast<std::size_t>(answer)];
      if (answer == SmtAnswer::satisfiable && round == 2) require_real_model(smt, query);
    }
  }
  CHECK(answers[0] > 300);
  CHECK(answers[1] > 300);
}

TEST_CASE("what overflows in the small solver is left to Z3") {
  for (const std::int64_t factor : {std::int64_t{1} << 10U, std::int64_t{1} << 40U}) {
    Budget budget;
    Smt smt(budget);
    const Smt::Scope scope(smt);
    const SmtExpr x = smt.fresh(SmtSort::integer);
    const SmtExpr y = smt.fresh(SmtSort::integer);
    smt.require(smt.equal(x, smt.number(factor)));
    smt.require(smt.equal(y, smt.apply(SmtOperator::multiply, {smt.number(factor), x})));
    REQUIRE(smt.check(ample_effort) == SmtAnswer::satisfiable);
    CHECK(smt.value(y) == Integer(factor) * factor);
    CHECK(smt.ledger().z3_checks.load() == (factor > 2000 ? 1 : 0));
  }
}

TEST_CASE("a spent ration gives no answers, and an inner one cannot outlast it") {
  Budget budget;
  Smt smt(budget);
  const Smt::Scope scope(smt);
  smt.require(smt.truth(false));
  {
    const Smt::Ration outer(smt, 1000);
    const Smt::Ration inner(smt, UINT64_MAX);
    CHECK(smt.check(ample_effort) == SmtAnswer::unsatisfiable);
    budget.spend(1000);
    CHECK(smt.check(ample_effort) == SmtAnswer::unknown);
  }
  CHECK(smt.check(ample_effort) == SmtAnswer::unsatisfiable);
}

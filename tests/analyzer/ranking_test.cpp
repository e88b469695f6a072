#include "descent/analyzer/ranking/ranking.hpp"

#include <doctest/doctest.h>

#include <numeric>

#include "descent/solver/mcs/solve.hpp"
#include "support/helpers.hpp"
#include "support/random_problems.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

std::string ranking_of(const std::string& text) {
  Budget budget;
  Smt smt(budget);
  const Problem problem = project(parse_constraints(text), Projection::direct, budget);
  const std::optional<Ranking> ranking = find_ranking(problem, &smt, budget);
  std::string result;
  for (Index f = 0; ranking && f < problem.functions.size(); ++f)
    result += to_text((*ranking)[f], problem.functions[f], NodeNames::values);
  return result;
}

/// As a list of numbers whose lexicographic order is the rank's order.
std::vector<int> value_of(const Rank& rank, const std::vector<int>& parameters) {
  std::vector<int> values;
  for (const Index p : rank.parameters) values.push_back(parameters[p]);
  std::sort(values.begin(), values.end());
  switch (rank.kind) {
    case Rank::Kind::level: return {static_cast<int>(rank.level)};
    case Rank::Kind::sum: return {std::accumulate(values.begin(), values.end(), 0)};
    case Rank::Kind::maximum: return {values.back()};
    case Rank::Kind::minimum: return {values.front()};
    case Rank::Kind::multiset: return {values.rbegin(), values.rend()};
    case Rank::Kind::dual_multiset: break;
  }
  values.push_back(std::numeric_limits<int>::max());
  return values;
}

void check_on_values(const Ranking& ranking, const Problem::Call& call, Random& random) {
  std::vector<int> before(call.graph.sources());
  for (int& value : before) value = 1 + static_cast<int>(random.below(5));
  std::vector<int> after(call.graph.targets(), 100);
  for (const Arc arc : call.graph.arcs())
    after[arc.to] = std::min(after[arc.to], before[arc.from] - (arc.strict ? 1 : 0));
  const auto tuple = [&](Index f, const std::vector<int>& values) {
    std::vector<std::vector<int>> places;
    for (Index i = 0; i < std::min(ranking[call.from].size(), ranking[call.to].size()); ++i)
      places.push_back(value_of(ranking[f][i], values));
    return places;
  };
  CHECK(tuple(call.to, after) < tuple(call.from, before));
}

}  // namespace

TEST_CASE("each usual shape is found") {
  CHECK(ranking_of("function f(m, n) call a: f -> f { m > m' } call b: f -> f { m >= m', n > n' }") == "(m, n)");
  CHECK(ranking_of("function f(x, y) call a: f -> f { x > y', y >= x' }") == "x + y");
  CHECK(ranking_of("function f(x, y) call a: f -> f { x > x', x > y' } call b: f -> f { y > x', y > y' }") ==
        "max(x, y)");
  CHECK(ranking_of("function f(x, y) call a: f -> f { x > x', y > x' } call b: f -> f { x > y', y > y' }") ==
        "min(x, y)");
  CHECK(ranking_of("function f(x, y) call a: f -> f { x > x', x > y' } call b: f -> f { x > y', y >= x' } call c: f -> "
                   "f { y > x', y > y' }") == "multiset(x, y)");
  CHECK(ranking_of("function f(x) function g(y) call a: f -> g { x >= y' } call b: g -> f { y > x' }") ==
        "(x, 1)(y, 0)");
  CHECK(ranking_of("function f(x) call a: f -> f { x >= x' }").empty());
}

TEST_CASE("a ranking function exists only for terminating problems, and falls on real values") {
  Budget budget;
  Smt smt(budget);
  int terminating = 0;
  int ranked = 0;
  for (std::uint64_t seed = 0; seed < 800; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = small_problem(random);
    const bool terminates = solve(problem).verdict == Verdict::terminates;
    terminating += terminates ? 1 : 0;
    const std::optional<Ranking> ranking = find_ranking(problem, &smt, budget);
    if (find_ranking(problem, nullptr, budget)) CHECK(ranking.has_value());
    if (!ranking) continue;
    ++ranked;
    CHECK(terminates);
    for (int round = 0; round < 20; ++round) {
      for (const Problem::Call& call : problem.calls) check_on_values(*ranking, call, random);
    }
  }
  CHECK(ranked > terminating * 3 / 4);
}

#include <doctest/doctest.h>

#include <map>

#include "descent/solver/mcs/elaboration.hpp"
#include "descent/solver/mcs/exact.hpp"
#include "descent/solver/mcs/solve.hpp"
#include "support/helpers.hpp"
#include "support/random_problems.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

/// One letter per method: the three projections, and then the exact test.
std::string verdicts(const ConstraintProblem& problem) {
  Budget budget;
  std::string letters;
  for (const Projection projection : {Projection::direct, Projection::equal, Projection::implied}) {
    letters += name_of(solve_projected(problem, projection, {}, budget).verdict).front();
  }
  return letters + name_of(solve_exactly(problem, {}, budget).verdict).front();
}

std::string verdicts(const std::string& relations) {
  return verdicts(parse_constraints("function f(x, y) call c: f -> f {" + relations + "}"));
}

/// Whether values below 3 can go round for ever, which is one way not to terminate.
bool has_finite_model(const ConstraintProblem& problem) {
  constexpr Index valuations = 27;
  const auto digit = [](Index valuation, Index place) {
    return std::array{valuation % 3, valuation / 3 % 3, valuation / 9}[place];
  };
  std::vector<Edge> moves;
  for (const ConstraintProblem::Call& call : problem.calls) {
    const std::vector<Arc> arcs = call.graph.order().arcs();
    for (Index pair = 0; pair < valuations * valuations; ++pair) {
      const auto value = [&](Index node) {
        return node < call.graph.sources() ? digit(pair / valuations, node)
                                           : digit(pair % valuations, node - call.graph.sources());
      };
      if (std::all_of(arcs.begin(), arcs.end(),
                      [&](Arc arc) { return value(arc.from) >= value(arc.to) + (arc.strict ? 1 : 0); })) {
        moves.emplace_back(call.from * valuations + pair / valuations, call.to * valuations + pair % valuations);
      }
    }
  }
  return !cyclic_edge_groups(count_of(problem.functions) * valuations, moves).empty();
}

}  // namespace

TEST_CASE("each projection keeps more than the one before") {
  CHECK(verdicts("x > x'") == "tttt");
  CHECK(verdicts("x = y, y > x'") == "uttt");
  CHECK(verdicts("x > y, y >= x'") == "uutt");
  CHECK(verdicts("x > y, x' < y'") == "uuut");
  CHECK(verdicts("x > y, x = x', y = y'") == "uuun");
  CHECK(verdicts("x >= x'") == "nnnn");
}

TEST_CASE("rising below a fixed bound need not end in a well-ordered set") {
  CHECK(verdicts("x < x', x < y, y >= y'") == "uuun");
}

TEST_CASE("the closure of constraints agrees with elaboration, projections and small models") {
  Budget budget;
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < 2500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ConstraintProblem problem = small_constraint_problem(random);
    const Outcome exact = solve_by_constraint_closure(problem, budget);
    CHECK(exact.verdict == solve(elaborate(problem, budget).problem, {Solver::ljb_plain}, budget).verdict);
    const std::string letters = verdicts(problem);
    ++seen[letters];
    CHECK(letters.back() == name_of(exact.verdict).front());
    CHECK(letters.find("tu") == std::string::npos);
    CHECK(letters.find("tn") == std::string::npos);
    if (exact.verdict == Verdict::terminates) CHECK_FALSE(has_finite_model(problem));
  }
  for (const char* kind : {"tttt", "uttt", "uutt", "uuut", "uuun"}) CHECK_MESSAGE(seen[kind] > 10, kind);
}

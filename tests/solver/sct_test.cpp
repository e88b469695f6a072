#include <doctest/doctest.h>

#include "descent/solver/mcs/projection.hpp"
#include "descent/solver/sct/reverse_determinism.hpp"
#include "descent/solver/sct/solve.hpp"
#include "support/helpers.hpp"
#include "support/random_problems.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

Outcome solve_with(const Problem& problem, const SolverOptions& options) {
  Budget unlimited;
  return solve(problem, options, unlimited);
}

Problem parse_problem(const std::string& text) {
  Budget unlimited;
  return project(parse_constraints(text), Projection::direct, unlimited);
}

/// By the textbook, sharing no test with the solvers: some power is idempotent, and has no x > x'.
bool fails_by_the_book(const Problem& problem, const CallSequence& cycle) {
  const std::vector<Index> calls = cycle.first(cycle.length());
  if (calls.empty()) return false;
  SizeChangeGraph turn = problem.calls[calls[0]].graph;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    if (problem.calls[calls[i]].to != problem.calls[calls[(i + 1) % calls.size()]].from) return false;
    if (i > 0) turn = turn.then(problem.calls[calls[i]].graph);
  }
  SizeChangeGraph power = turn;
  while (!(power.then(power) == power)) power = power.then(turn);
  return !power.has_strict_self_arc();
}

void check_agreement(const Problem& problem, const SolverOptions& options, Verdict expected) {
  const Outcome outcome = solve_with(problem, options);
  CHECK_MESSAGE(outcome.verdict == expected, name_of(options.solver));
  if (outcome.verdict == Verdict::no_descent) CHECK(fails_by_the_book(problem, outcome.cycle));
}

bool suits_rank_two(const Problem& problem) {
  const std::vector<ComponentShape> shapes = component_shapes(problem);
  return std::all_of(shapes.begin(), shapes.end(),
                     [](const ComponentShape& s) { return s.fan_ins.empty() || s.transpose_is_reverse_deterministic; });
}

/// One call rotates the parameters, and the other swaps two: the closure has n! graphs.
Problem shuffle(Index arity) {
  Problem problem;
  problem.add_function("f", std::vector<std::string>(arity));
  for (const bool rotates : {true, false}) {
    SizeChangeGraph& graph = problem.add_call("c", 0, 0);
    for (Index p = 0; p < arity; ++p)
      graph.add({p, (p + 1) % (rotates ? arity : 2) + (rotates || p < 2 ? 0 : p - (p + 1) % 2), p == 0});
  }
  return problem;
}

}  // namespace

TEST_CASE("the solvers agree with the textbook closure, and their cycles fail") {
  int terminating = 0;
  int by_rank_two = 0;
  int by_anchors = 0;
  for (std::uint64_t seed = 0; seed < 6000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = small_problem(random);
    const Verdict expected = solve_with(problem, {Solver::ljb_plain}).verdict;
    terminating += expected == Verdict::terminates ? 1 : 0;
    for (const Solver solver : {Solver::ljb_plain, Solver::ljb, Solver::automatic})
      check_agreement(problem, {solver}, expected);
    if (suits_rank_two(problem) || solve_with(problem, {Solver::rank2}).verdict != Verdict::unknown) {
      check_agreement(problem, {Solver::rank2}, expected);
      ++by_rank_two;
    }
    if (solve_with(problem, {Solver::scp}).verdict != Verdict::unknown) {
      check_agreement(problem, {Solver::scp}, Verdict::terminates);
      CHECK(expected == Verdict::terminates);
      ++by_anchors;
    }
  }
  CHECK(terminating > 1500);
  CHECK(terminating < 4500);
  CHECK(by_rank_two > 3000);
  CHECK(by_anchors > terminating * 3 / 4);
}

TEST_CASE("the portfolio agrees with the closure where it takes turns and contracts chains") {
  int terminating = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index functions = 1 + random.below(8);
    const Problem problem = random_problem(
        {functions, functions + 2, seed % 2 == 0 ? 5U : 4U, 1.1 + 0.1 * random.below(3), 0.25, seed % 2 == 0}, random);
    const Verdict expected = solve_with(problem, {Solver::ljb}).verdict;
    terminating += expected == Verdict::terminates ? 1 : 0;
    check_agreement(problem, {}, expected);
  }
  CHECK(terminating > 40);
  CHECK(terminating < 360);
}

TEST_CASE("the automata-based solvers agree through both reductions, with and without subsumption") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool subsumption = seed % 3 != 0;
    const Problem problem = small_problem(random, subsumption ? 3 : 2);
    const Verdict expected = solve_with(problem, {Solver::ljb_plain}).verdict;
    for (const Reduction reduction : {Reduction::ljb, Reduction::compact}) {
      for (const Solver solver : {Solver::rank, Solver::single_graph, Solver::double_graph})
        check_agreement(problem, {solver, reduction, subsumption}, expected);
      const Verdict bounded = solve_with(problem, {Solver::rank, reduction, true, 1}).verdict;
      CHECK((bounded == expected || bounded == Verdict::unknown));
    }
  }
}

TEST_CASE("a graph that subsumes its own idempotent square still fails") {
  const Problem problem = parse_problem("function f(x, y) call c: f -> f { x >= x', x >= y', y >= x' }");
  for (const Solver solver : {Solver::ljb, Solver::single_graph, Solver::double_graph})
    check_agreement(problem, {solver}, Verdict::no_descent);
}

TEST_CASE("rank 2 does not trust its bound without reverse determinism") {
  const Problem problem = parse_problem("function f(x, y) call c: f -> f { x >= x', x > y', y >= y' }");
  CHECK(solve_with(problem, {Solver::rank2}).verdict == Verdict::unknown);
  CHECK(solve_with(problem, {.solver = Solver::rank, .max_rank = 2}).verdict == Verdict::unknown);
  CHECK(solve_with(problem, {Solver::rank}).rank == 3);
  CHECK(component_shapes(problem).at(0).fan_ins.at(0).arcs == std::vector<Arc>{{0, 1, true}, {1, 1, false}});
}

TEST_CASE("a stated maximum rank is searched even where 2 would do") {
  const Outcome bounded = solve_with(shuffle(4), {Solver::rank});
  const Outcome unbounded = solve_with(shuffle(4), {.solver = Solver::rank, .max_rank = 1'000'000});
  CHECK(bounded.verdict == Verdict::terminates);
  CHECK(unbounded.verdict == Verdict::terminates);
  CHECK(unbounded.explored > bounded.explored);
  CHECK(solve_with(shuffle(4), {.solver = Solver::rank, .max_rank = 2}).explored == bounded.explored);
}

TEST_CASE("rank 2 needs a few states where the closure needs n! graphs") {
  CHECK(solve_with(shuffle(6), {Solver::ljb_plain}).explored >= 720);
  const Outcome outcome = solve_with(shuffle(100), {Solver::rank2});
  CHECK(outcome.verdict == Verdict::terminates);
  CHECK(outcome.explored < 10);
}

TEST_CASE("the portfolio proves by sums what has no small closure and is not reverse-deterministic") {
  Random random(1);
  const Problem problem = random_problem({3, 7, 30, 1.3, 0.25, false}, random);
  CHECK(solve_with(problem, {Solver::scp}).verdict == Verdict::unknown);
  const Outcome outcome = solve_with(problem, {});
  CHECK(outcome.verdict == Verdict::terminates);
  CHECK(outcome.explored < 100);
}

TEST_CASE("a long run of one call is followed without storing it, and reported folded") {
  // Counters of coprime lengths turn together. The exit loses every thread only when all are at their ends.
  Problem problem;
  problem.add_function("enter", {"x"});
  problem.add_function("turn", std::vector<std::string>(1 + 7 + 11 + 13));
  problem.add_call("in", 0, 1);
  problem.add_call("turn", 1, 1).add({0, 0, true});
  problem.add_call("out", 1, 0);
  Index first = 1;
  for (const Index length : {7, 11, 13}) {
    problem.calls[0].graph.add({0, first, true});
    for (Index i = 0; i < length; ++i) problem.calls[1].graph.add({first + i, first + (i + 1) % length, false});
    for (Index i = 0; i + 1 < length; ++i) problem.calls[2].graph.add({first + i, 0, false});
    first += length;
  }
  const Outcome outcome = solve_with(problem, {Solver::ljb});
  CHECK(outcome.cycle.length() == 7 * 11 * 13 + 1);
  CHECK(outcome.cycle.segments().size() == 3);
  CHECK(outcome.explored < 100);
  CHECK(fails_by_the_book(problem, outcome.cycle));
}

TEST_CASE("every solver stops when it is cancelled, and says why") {
  const std::atomic<bool> cancelled{true};
  for (const auto& entry : solver_names) {
    Budget budget({.cancelled = &cancelled});
    const Outcome outcome = solve(shuffle(12), {entry.first}, budget);
    CHECK(outcome.verdict == Verdict::unknown);
    CHECK(outcome.limit == Limit::cancelled);
  }
}

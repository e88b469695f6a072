#include <doctest/doctest.h>

#include <map>

#include "descent/src/report/certificate/certificate.hpp"
#include "descent/src/report/graph_view.hpp"
#include "support/certificates.hpp"
#include "support/helpers.hpp"
#include "support/random_problems.hpp"

using namespace descent;
using namespace descent::testing;

namespace {

Input input_of(ConstraintProblem problem) { return {{}, GraphFile{std::move(problem)}}; }

std::string plain_verdict(const ConstraintProblem& problem) {
  Budget budget;
  return std::string(name_of(solve_exactly(problem, {.solver = Solver::ljb_plain}, budget).verdict));
}

ConstraintProblem some_problem(std::uint64_t seed, Random& random) {
  if (seed % 3 == 0) return small_constraint_problem(random);
  return as_constraints(seed % 3 == 1 ? small_problem(random)
                                      : random_problem({1 + random.below(2), 2, 4, 1.6, 0.3}, random));
}

/// Weakens, drops or adds one arc.
void mutate(Constraint& constraint, Random& random) {
  std::vector<Arc> arcs = constraint.order().arcs();
  constraint = Constraint(constraint.sources(), constraint.targets());
  if (constraint.sources() > 0 && constraint.targets() > 0 && random.chance(0.3)) {
    constraint.add_forward({random.below(constraint.sources()), random.below(constraint.targets()), true});
  } else if (!arcs.empty()) {
    std::swap(arcs[random.below(arcs.size())], arcs.back());
    arcs.back().strict&& random.chance(0.5) ? void(arcs.back().strict = false) : arcs.pop_back();
  }
  for (const Arc arc : arcs) constraint.add(arc);
}

}  // namespace

TEST_CASE("every graph verdict is confirmed, and after any one change none that the plain closure refutes") {
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ConstraintProblem problem = some_problem(seed, random);
    const std::string truth = plain_verdict(problem);
    const std::string certificate = certificate_of(input_of(problem));
    const checker::Finding finding = check(input_of(problem), certificate);
    REQUIRE_MESSAGE(finding.verdict == truth, finding.message);
    for (const char* word : {"sorted-values", "least-value", "closure", "transposed", "elaborated", "cycle"})
      seen[word] += certificate.find(word) != std::string::npos ? 1 : 0;
    for (int trial = 0; trial < 6 && !problem.calls.empty(); ++trial) {
      ConstraintProblem changed = problem;
      mutate(changed.calls[random.below(changed.calls.size())].graph, random);
      const std::string verdict =
          check(input_of(changed), trial % 2 == 0 ? certificate : mutated_certificate(certificate, random)).verdict;
      const std::string new_truth = plain_verdict(changed);
      REQUIRE((verdict == "unknown" || verdict == new_truth));
      seen["a change of the truth"] += new_truth != truth ? 1 : 0;
    }
  }
  for (const auto& entry : seen) CHECK_MESSAGE(entry.second > 2, entry.first);
}

TEST_CASE("from an entry, solver and checker agree on which cycles values can reach") {
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    ConstraintProblem whole = small_constraint_problem(random);
    const Index arity = whole.functions[0].arity();
    const Index main = whole.add_function("main", {});
    Constraint& start = whole.add_call("start", main, 0);
    for (Index arcs = 0; arcs < 2 && arity > 1; ++arcs) start.add({random.below(arity), random.below(arity), false});
    if (arity > 1) start.add({0, 1, true});
    const ConstraintProblem part = reachable_part(GraphFile{whole}, main).problem;
    Budget budget;
    const auto verdict_of = [&](const ConstraintProblem& problem) {
      const Outcome outcome = solve_exactly(problem, {}, budget);
      const auto evidence = outcome.verdict == Verdict::terminates
                                ? std::optional(find_evidence(problem, Means::all, budget))
                                : std::nullopt;
      return check(input_of(whole), graph_certificate(problem, outcome, evidence, "main", budget)).verdict;
    };
    const std::string truth = plain_verdict(part);
    REQUIRE(verdict_of(part) == truth);
    ConstraintProblem anywhere = part;
    anywhere.entry = no_index;
    const std::string careless = verdict_of(anywhere);
    REQUIRE((careless == truth || careless == "unknown"));
    ++seen[truth + (plain_verdict(anywhere) == truth ? "" : " only from the entry")];
  }
  CHECK(seen.size() == 3);
  for (const auto& entry : seen) CHECK_MESSAGE(entry.second > 10, entry.first);
}

TEST_CASE("problems with factorial closures have small certificates") {
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ConstraintProblem problem = as_constraints(random_problem({1, 3, 8, 1.1, 0.5, true}, random));
    const std::string certificate = certificate_of(input_of(problem));
    const checker::Finding finding = check(input_of(problem), certificate);
    REQUIRE_MESSAGE(finding.certificate == checker::Finding::Certificate::valid, finding.message);
    CHECK(certificate.size() < 100'000);
    seen["rank-2"] += certificate.find("rank-2") != std::string::npos ? 1 : 0;
    for (int trial = 0; trial < 10 && finding.verdict == "terminates"; ++trial) {
      ConstraintProblem changed = problem;
      mutate(changed.calls[random.below(3)].graph, random);
      Budget budget;
      if (check(input_of(changed), certificate).verdict == "terminates")
        REQUIRE(solve_exactly(changed, {}, budget).verdict == Verdict::terminates);
    }
  }
  CHECK(seen["rank-2"] > 0);
}

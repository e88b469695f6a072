#include "descent/analyzer/techniques/graphs.hpp"

namespace descent {
namespace {

// An exact test that drags on should leave time for the other techniques.
constexpr std::uint64_t most_work_per_rung = 10'000'000;
constexpr std::uint64_t most_work_per_group = 3'000'000;
constexpr std::size_t most_steps_at_once = 3;

Outcome decide(const Abstraction& abstraction, const Attempt& attempt, std::uint64_t most_work) {
  return solve_at(abstraction.rung, abstraction.problem, attempt.solver, attempt.reasoner.budget(), most_work);
}

bool terminates(const Outcome& outcome) {
  if (outcome.limit) throw LimitReached(*outcome.limit);
  return outcome.verdict == Verdict::terminates;
}

/// Such rungs differ only in how they decide the same constraints.
bool has_plain_constraints(Rung rung) { return powers_of(rung).conditions && !powers_of(rung).results; }

}  // namespace

std::optional<Advance> RungGraphs::apply(const Goal& goal, Attempt& attempt) const {
  Abstraction& abstraction = attempt.workspace.abstraction;
  if (!has_plain_constraints(abstraction.rung) || !has_plain_constraints(attempt.rung))
    abstraction = abstract(goal.steps, attempt.rung, attempt.reasoner);
  abstraction.rung = attempt.rung;
  attempt.workspace.outcome = decide(
      abstraction, attempt, attempt.is_only_rung ? std::numeric_limits<std::uint64_t>::max() : most_work_per_rung);
  if (!terminates(attempt.workspace.outcome)) return std::nullopt;
  return Advance{ByGraphs{abstraction}, powers_of(attempt.rung).graphs};
}

std::optional<Advance> Anchors::apply(const Goal& goal, Attempt& attempt) const {
  const Abstraction& abstraction = attempt.workspace.abstraction;
  Budget& budget = attempt.reasoner.budget();
  Goal rest;
  std::set<Index> open;
  for (const Index call :
       find_evidence(project(abstraction.problem, Projection::implied, budget), Means::anchors, budget).open_calls)
    open.insert(abstraction.steps[call].sites.front());
  std::vector<Index> anchors;
  for (const Step& step : goal.steps)
    open.contains(step.sites.front()) ? rest.steps.push_back(step) : anchors.push_back(step.sites.front());
  const std::string_view name = anchors.empty() ? "" : powers_of(abstraction.rung).graphs;
  return Advance{ByGraphs{abstraction, std::move(anchors)}, name, {std::move(rest)}};
}

std::optional<Advance> StepGraphs::apply(const Goal& goal, Attempt& attempt) const {
  // Most failures show on one step that follows itself, and each step costs many checks.
  for (const Step& step : goal.steps) {
    const bool is_worth_a_try =
        goal.steps.size() > most_steps_at_once && step.from == step.to && step.from_case == step.to_case;
    if (is_worth_a_try && !terminates(decide(abstract_part({step}, goal.steps, attempt.rung, attempt.reasoner), attempt,
                                             most_work_per_group)))
      return std::nullopt;
  }
  Abstraction abstraction = abstract(goal.steps, attempt.rung, attempt.reasoner);
  if (!terminates(decide(abstraction, attempt, most_work_per_group))) return std::nullopt;
  return Advance{ByGraphs{std::move(abstraction)}, powers_of(attempt.rung).graphs};
}

}  // namespace descent

// A loop that is written over several functions, as with `if` as a helper, has its guard in one call and
// its update in another. Joining them into one step lets measures see both. Then each step gets a node of
// its own, so that a graph can use what the next step requires, and impossible successions drop out.
#include "descent/analyzer/norms/unfolding.hpp"

namespace descent {
namespace {

constexpr std::size_t most_steps = 40;
constexpr std::size_t most_successions = 100;
constexpr std::size_t most_steps_at_once = 3;
constexpr std::size_t longest_step = 8;
constexpr std::size_t most_phases = 6;
constexpr std::uint64_t most_work_per_exact_test = 3'000'000;

class Unfolder {
 public:
  Unfolder(Abstractor& abstractor, const SolverOptions& solver, Effort effort)
      : abstractor_(abstractor), solver_(solver), effort_(effort) {}

  bool prove(std::vector<Step> steps) {
    if (steps.size() > most_steps) return false;
    while (join_at_some_function(steps)) {
    }
    if (terminates(steps) || prove_by_successions(steps)) return true;
    proofs.clear();
    const std::vector<Step> phases = split_by_signs(steps);
    return phases.size() > steps.size() && phases.size() <= most_phases && prove_by_successions(phases);
  }

  std::vector<Abstraction> proofs;

 private:
  bool is_possible(const Step& step) {
    if (step.condition == Terms::never) return false;
    const std::unique_ptr<Prover> prover = abstractor_.prover_for({step.condition}, Rung::norms);
    prover->assume(step.condition);
    return !prover->is_contradictory();
  }

  /// Removes a function that does not call itself, by joining the steps into it with those out of it.
  /// Helpers go first: they are the ones that inspect a computed argument.
  bool join_at_some_function(std::vector<Step>& steps) {
    std::optional<std::tuple<bool, std::size_t, Index>> best;
    for (const Step& candidate : steps) {
      const Index function = candidate.from;
      std::size_t in = 0;
      std::size_t out = 0;
      bool is_helper = false;
      bool is_removable = true;
      for (const Step& step : steps) {
        in += step.to == function ? 1 : 0;
        out += step.from == function ? 1 : 0;
        is_removable = is_removable && !((step.to == function || step.from == function) &&
                                         (step.from == step.to || step.sites.size() >= longest_step));
        is_helper = is_helper || (step.to == function && !step.arguments.empty() &&
                                  abstractor_.terms().has_result(step.arguments.front()));
      }
      const std::tuple key{!is_helper, in * out, function};
      if (is_removable && steps.size() + in * out <= most_steps + in + out && (!best || key < *best)) best = key;
    }
    if (!best) return false;
    const Index function = std::get<2>(*best);
    std::vector<Step> joined;
    for (const Step& first : steps) {
      if (first.from != function && first.to != function) joined.push_back(first);
      for (const Step& second : steps) {
        if (first.to != function || second.from != function) continue;
        if (Step both = abstractor_.symbolic().compose(first, second); is_possible(both))
          joined.push_back(std::move(both));
      }
    }
    steps = std::move(joined);
    return true;
  }

  /// A step that adds a variable to a number, or divides by one, may act differently by that variable's sign.
  Term telling_sign(const Step& step) {
    Terms& terms = abstractor_.terms();
    for (Index p = 0; p < step.arguments.size() && step.from == step.to; ++p) {
      const Node& argument = terms[step.arguments[p]];
      if (argument.operands.size() != 2 || terms[argument.operands[1]].op != Op::parameter) continue;
      const bool is_update = argument.operands[0] == terms.parameter(p);
      if (argument.op == Op::add && is_update) return terms.less(argument.operands[1], terms.integer(0));
      if ((argument.op == Op::subtract && is_update) || argument.op == Op::modulo || argument.op == Op::divide)
        return terms.less(terms.integer(0), argument.operands[1]);
    }
    return Terms::always;
  }

  std::vector<Step> split_by_signs(const std::vector<Step>& steps) {
    Terms& terms = abstractor_.terms();
    std::vector<Step> phases;
    for (const Step& step : steps) {
      const Term sign = telling_sign(step);
      for (const Term condition : {sign, terms.negation(sign)}) {
        if (condition == Terms::never) continue;
        phases.push_back(step);
        phases.back().condition = terms.both(step.condition, condition);
      }
    }
    return phases;
  }

  bool passes(const Abstraction& abstraction) {
    const Outcome outcome =
        solve_at(Rung::norms, abstraction.problem, solver_, abstractor_.budget(), most_work_per_exact_test);
    if (outcome.limit) throw LimitReached(*outcome.limit);
    return outcome.verdict == Verdict::terminates;
  }

  bool terminates(const std::vector<Step>& steps) {
    // Most failures show on one step that follows itself, and each step costs many checks.
    for (const Step& step : steps) {
      const bool is_worth_a_try =
          steps.size() > most_steps_at_once && step.from == step.to && step.from_case == step.to_case;
      if (is_worth_a_try && !passes(abstractor_.abstract_part({step}, steps, Rung::norms))) return false;
    }
    Abstraction abstraction = abstractor_.abstract(steps, Rung::norms);
    if (!passes(abstraction)) return false;
    proofs.push_back(std::move(abstraction));
    return true;
  }

  bool prove_by_successions(const std::vector<Step>& steps) {
    std::vector<Edge> successions;
    for (Index a = 0; a < steps.size(); ++a) {
      for (Index b = 0; b < steps.size(); ++b) {
        if (steps[a].to == steps[b].from) successions.emplace_back(a, b);
      }
    }
    if (successions.size() > (effort_ == Effort::quick ? most_successions / 8 : most_successions)) return false;
    std::vector<Step> informed;
    std::erase_if(successions, [&](const Edge& edge) {
      Step step = steps[edge.first];
      step.condition = abstractor_.symbolic().compose(step, steps[edge.second]).condition;
      step.from_case = edge.first;
      step.to_case = edge.second;
      if (!is_possible(step)) return true;
      informed.push_back(std::move(step));
      return false;
    });
    for (const std::vector<Index>& group : cyclic_edge_groups(count_of(steps), successions)) {
      std::vector<Step> cycle;
      for (const Index succession : group) cycle.push_back(informed[succession]);
      if (!terminates(cycle)) return false;
    }
    return true;
  }

  Abstractor& abstractor_;
  const SolverOptions& solver_;
  Effort effort_;
};

}  // namespace

std::optional<std::vector<Abstraction>> prove_by_unfolding(Abstractor& abstractor, const std::vector<Index>& sites,
                                                           const SolverOptions& solver, Effort effort) {
  std::vector<Step> steps;
  for (const Index site : sites) steps.push_back(abstractor.symbolic().step(site));
  Unfolder unfolder(abstractor, solver, effort);
  return unfolder.prove(std::move(steps)) ? std::optional(std::move(unfolder.proofs)) : std::nullopt;
}

}  // namespace descent

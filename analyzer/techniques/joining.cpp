#include "descent/analyzer/techniques/joining.hpp"

namespace descent {
namespace {

constexpr std::size_t most_steps_to_join = 40;
constexpr std::size_t longest_step = 8;

/// Whether the second call is made only if a helper has given the first a certain constant to pass.
bool tests_outcome(const Step& first, const Step& second, const Terms& terms) {
  const std::vector<Term> conditions = terms.conjuncts(second.condition);
  return std::any_of(conditions.begin(), conditions.end(), [&](Term condition) {
    const Node& test = terms[condition];
    return test.op == Op::is_constructor && terms.program().constructors[test.index].arity == 0 &&
           terms[test.operands[0]].op == Op::parameter &&
           terms.has_result(first.arguments[terms[test.operands[0]].index]);
  });
}

/// Helpers go first: they are the ones that inspect a computed argument.
std::optional<Index> function_to_remove(const std::vector<Step>& steps, const Terms& terms) {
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
      is_helper = is_helper || (step.to == function && tests_outcome(step, candidate, terms));
    }
    const std::tuple key{!is_helper, in * out, function};
    if (is_removable && steps.size() + in * out <= most_steps_to_join + in + out && (!best || key < *best)) best = key;
  }
  return best ? std::optional(std::get<2>(*best)) : std::nullopt;
}

}  // namespace

std::optional<Advance> Joining::apply(const Goal& goal, Attempt& attempt) const {
  const std::optional<Index> function = function_to_remove(goal.steps, attempt.reasoner.terms());
  if (!function) return std::nullopt;
  ByJoining step{*function};
  Goal joined;
  for (const Step& first : goal.steps) {
    if (first.from != step.function && first.to != step.function) joined.steps.push_back(first);
    for (const Step& second : goal.steps) {
      if (first.to != step.function || second.from != step.function) continue;
      Step both = attempt.reasoner.symbolic().compose(first, second);
      (is_possible(both, attempt.rung, attempt.reasoner) ? joined.steps : step.impossible).push_back(std::move(both));
    }
  }
  return Advance{std::move(step), "joined calls", {std::move(joined)}};
}

}  // namespace descent

#include "descent/analyzer/techniques/signs.hpp"

namespace descent {
namespace {

constexpr std::size_t most_phases = 6;

Term telling_sign(const Step& step, Terms& terms) {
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

}  // namespace

std::optional<Advance> Signs::apply(const Goal& goal, Attempt& attempt) const {
  Terms& terms = attempt.abstractor.terms();
  BySigns step;
  Goal phases;
  for (const Step& call : goal.steps) {
    const Term sign = telling_sign(call, terms);
    phases.steps.push_back(call);
    if (sign == Terms::always) continue;
    step.splits.emplace_back(call, sign);
    phases.steps.pop_back();
    for (const bool holds : {true, false}) phases.steps.push_back(half_of(call, sign, holds, terms));
  }
  if (step.splits.empty() || phases.steps.size() > most_phases) return std::nullopt;
  return Advance{std::move(step), "cases by sign", {std::move(phases)}};
}

}  // namespace descent

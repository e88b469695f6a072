#include "descent/analyzer/smt/small_solver.hpp"

#include <algorithm>

namespace descent {

namespace {

/// Branching need not end, and Z3 has cuts.
constexpr Index most_branches = 60;

std::int64_t small_or_too_hard(const Integer& number) {
  const std::optional<std::int64_t> small = number.small();
  if (!small) throw TooHard();
  return checked_sum(*small, 0);
}

}  // namespace

Literal SmallSolver::all_of(Literals inputs) {
  std::erase(inputs, Literal::always);
  if (contains(inputs, Literal::never)) return Literal::never;
  if (inputs.size() < 2) return inputs.empty() ? Literal::always : inputs[0];
  const Literal gate = theories_.clauses.add_proposition();
  for (Literal& input : inputs) {
    theories_.clauses.add({~gate, input});
    input = ~input;
  }
  inputs.push_back(gate);
  theories_.clauses.add(inputs);
  return gate;
}

/// Both hold exactly if the two are equal.
std::array<Literal, 2> SmallSolver::equality(SmtExpr a, SmtExpr b) {
  const SmtSort sort = expressions_[a].sort;
  if (sort == SmtSort::integer) return theories_.equal_numbers(number(a), number(b));
  if (sort == SmtSort::value)
    return {theories_.equal_members(static_cast<Index>(a), static_cast<Index>(b)), Literal::always};
  return {~all_of({literal(a), ~literal(b)}), ~all_of({~literal(a), literal(b)})};
}

Literal SmallSolver::literal(SmtExpr formula) {
  const auto place = static_cast<Index>(formula);
  if (const std::optional<Literal> known = literals_[place]) return *known;
  allowance_.spend(30);
  return literals_[place].emplace(translate_formula(formula));
}

Literal SmallSolver::translate_formula(SmtExpr formula) {
  const std::span<const SmtExpr> operands = expressions_.operands_of(formula);
  const auto at = [&](std::size_t i) { return literal(operands[i]); };
  const auto inputs = [&](bool is_negated) {
    Literals list;
    list.reserve(operands.size() + 1);
    for (const SmtExpr operand : operands) list.push_back(is_negated ? ~literal(operand) : literal(operand));
    return list;
  };
  switch (expressions_[formula].op) {
    case SmtOperator::negation: return ~at(0);
    case SmtOperator::conjunction: return all_of(inputs(false));
    case SmtOperator::disjunction: return ~all_of(inputs(true));
    case SmtOperator::implication: return ~all_of({at(0), ~at(1)});
    case SmtOperator::choice: return all_of({~all_of({at(0), ~at(1)}), ~all_of({~at(0), ~at(2)})});
    case SmtOperator::equal: {
      const auto [first, second] = equality(operands[0], operands[1]);
      return all_of({first, second});
    }
    case SmtOperator::at_most: return theories_.at_most_zero(number(operands[0]).plus(-1, number(operands[1])));
    default: return theories_.clauses.add_proposition();
  }
}

Affine SmallSolver::divide(const Affine& dividend, const Affine& divisor, bool wants_remainder) {
  if (!divisor.sum.empty() || divisor.constant == 0) throw TooHard();
  const Affine quotient{{{theories_.simplex.add_variable(), 1}}};
  const Affine remainder = dividend.plus(-divisor.constant, quotient);
  theories_.clauses.add({theories_.at_most_zero(Affine().plus(-1, remainder))});
  theories_.clauses.add({theories_.at_most_zero(remainder.plus(-1, {{}, std::abs(divisor.constant) - 1}))});
  return wants_remainder ? remainder : quotient;
}

Affine SmallSolver::translate_number(SmtExpr integer) {
  const std::span<const SmtExpr> operands = expressions_.operands_of(integer);
  const auto at = [&](std::size_t i) -> const Affine& { return number(operands[i]); };
  switch (expressions_[integer].op) {
    case SmtOperator::number: return {{}, small_or_too_hard(expressions_.value_of(integer))};
    case SmtOperator::add: {
      Affine total;
      for (const SmtExpr operand : operands) {
        total = total.plus(1, number(operand));
        allowance_.spend(total.sum.size());
      }
      return total;
    }
    case SmtOperator::subtract: return at(0).plus(-1, at(1));
    case SmtOperator::multiply:
      if (!at(0).sum.empty() && !at(1).sum.empty()) throw TooHard();
      return at(0).sum.empty() ? Affine().plus(at(0).constant, at(1)) : Affine().plus(at(1).constant, at(0));
    case SmtOperator::divide:
    case SmtOperator::modulo: return divide(at(0), at(1), expressions_[integer].op == SmtOperator::modulo);
    case SmtOperator::application: return {{{theories_.add_number(static_cast<Index>(integer)), 1}}};
    default: return {{{theories_.simplex.add_variable(), 1}}};
  }
}

void SmallSolver::translate(SmtExpr expression) {
  const Expressions::Entry& entry = expressions_[expression];
  const std::span<const SmtExpr> operands = expressions_.operands_of(expression);
  literals_.emplace_back();
  numbers_.push_back(entry.sort == SmtSort::integer ? translate_number(expression) : Affine());
  allowance_.spend(15 + numbers_.back().sum.size());
  if (entry.op == SmtOperator::choice && entry.sort != SmtSort::boolean) {
    const Literal condition = literal(operands[0]);
    for (const Literal part : equality(expression, operands[1])) theories_.clauses.add({~condition, part});
    for (const Literal part : equality(expression, operands[2])) theories_.clauses.add({condition, part});
  }
  if (entry.op != SmtOperator::application) return;
  if (std::all_of(operands.begin(), operands.end(),
                  [&](SmtExpr operand) { return expressions_[operand].sort == SmtSort::value; })) {
    theories_.congruence.define(static_cast<Index>(expression), entry.detail,
                                {static_cast<Index>(operands.front()), static_cast<Index>(operands.back())});
  } else {
    applications_to_numbers_.push_back(expression);
  }
}

Integer SmallSolver::value(SmtExpr expression) const {
  if (expressions_[expression].sort == SmtSort::value) return theories_.congruence.root(static_cast<Index>(expression));
  Integer total = number(expression).constant;
  for (const auto& [variable, factor] : number(expression).sum)
    total = total + Integer(factor) * theories_.simplex.value(variable);
  return total;
}

bool SmallSolver::evaluate(SmtExpr formula) {
  const std::span<const SmtExpr> operands = expressions_.operands_of(formula);
  const auto is_true = [&](SmtExpr operand) { return holds(operand); };
  switch (expressions_[formula].op) {
    case SmtOperator::negation: return !holds(operands[0]);
    case SmtOperator::conjunction: return std::all_of(operands.begin(), operands.end(), is_true);
    case SmtOperator::disjunction: return std::any_of(operands.begin(), operands.end(), is_true);
    case SmtOperator::implication: return !holds(operands[0]) || holds(operands[1]);
    case SmtOperator::choice: return holds(operands[holds(operands[0]) ? 1 : 2]);
    case SmtOperator::equal:
      return expressions_[operands[0]].sort == SmtSort::boolean ? holds(operands[0]) == holds(operands[1])
                                                                : value(operands[0]) == value(operands[1]);
    case SmtOperator::at_most: return value(operands[0]) <= value(operands[1]);
    default: return false;
  }
}

bool SmallSolver::holds(SmtExpr formula) {
  const auto place = static_cast<Index>(formula);
  if (const std::optional<Literal> known = literals_[place]) return theories_.clauses.holds(*known);
  if (const std::optional<bool> known = truths_[place]) return *known;
  return truths_[place].emplace(evaluate(formula));
}

/// If not, it rules out the model.
bool SmallSolver::is_integral() {
  const std::optional<Index> variable = theories_.simplex.variable_with_fraction();
  if (!variable) return true;
  if (++branches_ > most_branches) throw TooHard();
  if (theories_.simplex.may_be_integral()) {
    // The search must now decide this bound, and neither side has the fraction.
    theories_.at_most_zero({{{*variable, 1}}, -theories_.simplex.value(*variable)});
    return false;
  }
  Literals clause = theories_.simplex.conflict();
  for (Literal& cause : clause) cause = ~cause;
  theories_.clauses.add(clause);
  return false;
}

/// Whether equal arguments have equal results. If not, it rules out the model.
bool SmallSolver::is_functional() {
  Numbering<std::array<std::int64_t, 3>, RangeHash> cases(applications_to_numbers_.size());
  std::vector<SmtExpr> first_of_case;
  std::vector<std::pair<SmtExpr, SmtExpr>> clashes;
  for (const SmtExpr application : applications_to_numbers_) {
    const std::span<const SmtExpr> arguments = expressions_.operands_of(application);
    const Index which = cases.number({expressions_[application].detail, small_or_too_hard(value(arguments.front())),
                                      small_or_too_hard(value(arguments.back()))});
    if (which == first_of_case.size()) first_of_case.push_back(application);
    if (value(first_of_case[which]) != value(application)) clashes.emplace_back(first_of_case[which], application);
  }
  allowance_.spend(4 * applications_to_numbers_.size() + 50 * clashes.size());
  if (!clashes.empty()) theories_.clauses.restart();
  for (const auto& [a, b] : clashes) {
    Literals clause{Literal::never};
    for (Index i = 0; i < expressions_[a].operands; ++i) {
      for (const Literal part : equality(expressions_.operands_of(a)[i], expressions_.operands_of(b)[i]))
        clause.push_back(~part);
    }
    for (const Literal part : equality(a, b)) {
      clause[0] = part;
      theories_.clauses.add(clause);
    }
  }
  return clashes.empty();
}

bool SmallSolver::is_satisfiable(std::span<const SmtExpr> formulas, std::size_t lasting, std::uint64_t most_work) {
  allowance_.renew(most_work);
  branches_ = 0;
  truths_.assign(expressions_.size(), std::nullopt);
  theories_.clauses.restart();
  theories_.congruence.make_room(expressions_.size());
  while (literals_.size() < expressions_.size()) translate(SmtExpr{count_of(literals_)});
  for (; asserted_ < lasting; ++asserted_) theories_.clauses.add({literal(formulas[asserted_])});
  Literals assumptions;
  for (const SmtExpr formula : formulas.subspan(lasting)) assumptions.push_back(literal(formula));
  while (theories_.clauses.search(assumptions)) {
    if (is_integral() && is_functional()) return true;
  }
  return false;
}

}  // namespace descent

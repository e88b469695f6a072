#include "descent/checker/program/meaning.hpp"

namespace descent::checker {
namespace {

using Way = Body::Way;

class Reading {
 public:
  Reading(const Outline& outline, Formulas& formulas, Calls calls)
      : calls_(calls), outline_(outline), make_(formulas), program_(formulas.program) {}

  Body read(const Function& function) {
    const std::vector<Expr> arguments = make_.arguments(function.arity());
    slots_.resize(function.slots);
    Expr none_matches = always_;
    for (const Clause& clause : function.clauses) {
      matches_ = accepts(function, arguments);
      for (Index i = 0; i < arguments.size(); ++i)
        matches_ = make_.both(matches_, match(clause.patterns[i], arguments[i]));
      const Way way = evaluate(clause.body, matches_);
      body_.ways.push_back({make_.both(matches_, way.condition), way.value});
      none_matches = make_.both(none_matches, make_.negation(matches_));
    }
    if (program_.is_rewrite_system())
      body_.ways.push_back({none_matches, make_.make({Form::construct, arguments, function.stuck_constructor})});
    return std::move(body_);
  }

 private:
  Expr accepts(const Function& function, const std::vector<Expr>& arguments) {
    Expr accepted = always_;
    for (Index i = 0; i < arguments.size(); ++i) {
      if (function.parameters[i].is_nat)
        accepted =
            make_.both(accepted, make_.both(make_.is(no_index, arguments[i]), make_.at_most(zero_, arguments[i])));
    }
    return accepted;
  }

  Expr match(Index id, Expr value) {
    const Pattern& pattern = program_.patterns[id];
    switch (pattern.kind) {
      case Pattern::Kind::wildcard: return always_;
      case Pattern::Kind::bind:
        slots_[pattern.index] = value;
        return pattern.parts.empty() ? always_ : match(pattern.parts[0], value);
      case Pattern::Kind::same: return make_.equal(slots_[pattern.index], value);
      case Pattern::Kind::integer: return make_.equal(value, make_.integer(program_.literals[pattern.index]));
      case Pattern::Kind::constructor: break;
    }
    Expr matches = make_.is(pattern.index, value);
    for (Index i = 0; i < pattern.parts.size(); ++i)
      matches = make_.both(matches, match(pattern.parts[i], make_.field(pattern.index, i, value)));
    return matches;
  }

  /// `reached` says when evaluation gets here. The answer's condition need not repeat it.
  Way evaluate(Index id, Expr reached) {
    const Expression& expression = program_.expressions[id];
    if (expression.kind == Expression::Kind::integer)
      return {always_, make_.integer(program_.literals[expression.index])};
    if (expression.kind == Expression::Kind::variable) return {always_, slots_[expression.index]};
    if (expression.kind == Expression::Kind::conditional || expression.kind == Expression::Kind::match)
      return branch(expression, reached);
    Expr evaluated = always_;
    std::vector<Expr> operands;
    for (const Index operand : expression.operands) {
      // A program goes from left to right. Rewriting may take the arguments in any order.
      const Way way = evaluate(operand, program_.is_rewrite_system() ? reached : make_.both(reached, evaluated));
      evaluated = make_.both(evaluated, way.condition);
      operands.push_back(way.value);
    }
    if (expression.kind == Expression::Kind::construct)
      return {evaluated, make_.make({Form::construct, operands, expression.index})};
    if (expression.kind == Expression::Kind::primitive) {
      const Way way = primitive(expression.primitive, operands);
      return {make_.both(evaluated, way.condition), way.value};
    }
    const Expr called = make_.both(evaluated, accepts(program_.functions[expression.index], operands));
    body_.calls[expression.site] = {matches_, make_.both(reached, called), operands};
    const Index number = outline_.is_deterministic(expression.index) ? 0 : make_.fresh_call();
    const Expr returns =
        calls_ == Calls::total ? always_ : make_.make({Form::returns, operands, expression.index, number});
    return {make_.both(called, returns), make_.make({Form::result, operands, expression.index, number})};
  }

  Way branch(const Expression& expression, Expr reached) {
    const Way tested = evaluate(expression.operands[0], reached);
    Expr untaken = tested.condition;
    std::vector<std::pair<Expr, Way>> arms;
    const auto add_arm = [&](Expr fits, Index body) {
      const Expr taken = make_.both(untaken, fits);
      arms.emplace_back(taken, evaluate(body, make_.both(reached, taken)));
    };
    if (expression.kind == Expression::Kind::conditional) {
      add_arm(is_boolean(true, tested.value), expression.operands[1]);
      add_arm(is_boolean(false, tested.value), expression.operands[2]);
    }
    for (const Arm& arm : expression.arms) {
      const Expr matches = match(arm.pattern, tested.value);
      const Way guard = arm.guard == no_index ? Way{always_, boolean(always_)}
                                              : evaluate(arm.guard, make_.both(reached, make_.both(untaken, matches)));
      add_arm(make_.both(matches, make_.both(guard.condition, is_boolean(true, guard.value))), arm.body);
      untaken = make_.both(
          untaken, make_.either(make_.negation(matches), make_.both(guard.condition, is_boolean(false, guard.value))));
    }
    Way whole{make_.truth(false), arms.back().second.value};
    for (auto arm = arms.rbegin(); arm != arms.rend(); ++arm) {
      const auto& [taken, way] = *arm;
      whole = {make_.either(make_.both(taken, way.condition), whole.condition),
               way.value == whole.value ? way.value : make_.choice(taken, way.value, whole.value)};
    }
    return whole;
  }

  Way primitive(Primitive kind, const std::vector<Expr>& operands) {
    if (kind == Primitive::error) return {make_.truth(false), zero_};
    const Expr a = operands.front();
    const Expr b = operands.back();
    const Expr integers = make_.both(make_.is(no_index, a), make_.is(no_index, b));
    const auto nonzero = [&] { return make_.both(integers, make_.negation(make_.equal(b, zero_))); };
    const auto negated = [&] { return make_.make({Form::subtract, {zero_, a}}); };
    switch (kind) {
      case Primitive::add: return {integers, make_.make({Form::add, operands})};
      case Primitive::subtract: return {integers, make_.make({Form::subtract, operands})};
      case Primitive::multiply: return {integers, make_.make({Form::multiply, operands})};
      case Primitive::divide: return {nonzero(), make_.make({Form::divide, operands})};
      case Primitive::modulo: return {nonzero(), make_.make({Form::modulo, operands})};
      case Primitive::negate: return {integers, negated()};
      case Primitive::minimum: return {integers, make_.choice(make_.at_most(a, b), a, b)};
      case Primitive::maximum: return {integers, make_.choice(make_.at_most(a, b), b, a)};
      case Primitive::absolute: return {integers, make_.choice(make_.at_most(zero_, a), a, negated())};
      case Primitive::size: return {always_, make_.make({Form::size, operands})};
      case Primitive::length: return {always_, make_.make({Form::length, operands})};
      case Primitive::is_integer: return {always_, boolean(make_.is(no_index, a))};
      case Primitive::equal: return {always_, boolean(make_.equal(a, b))};
      case Primitive::unequal: return {always_, boolean(make_.negation(make_.equal(a, b)))};
      case Primitive::less: return {integers, boolean(make_.less(a, b))};
      case Primitive::at_most: return {integers, boolean(make_.at_most(a, b))};
      case Primitive::greater: return {integers, boolean(make_.less(b, a))};
      case Primitive::at_least: return {integers, boolean(make_.at_most(b, a))};
      default:
        return {make_.is(cons_constructor, a), make_.field(cons_constructor, kind == Primitive::head ? 0 : 1, a)};
    }
  }

  Expr boolean(Expr formula) { return make_.choice(formula, true_, false_); }

  Expr is_boolean(bool wanted, Expr value) {
    const Shape& shape = make_[value];
    if (shape.form != Form::choice || shape.operands[1] != true_ || shape.operands[2] != false_)
      return make_.is(wanted ? true_constructor : false_constructor, value);
    return wanted ? shape.operands[0] : make_.negation(shape.operands[0]);
  }

  Calls calls_;
  const Outline& outline_;
  Formulas& make_;
  const Program& program_;
  Expr always_ = make_.truth(true);
  Expr zero_ = make_.integer(0);
  Expr true_ = make_.constant(Value::boolean(true));
  Expr false_ = make_.constant(Value::boolean(false));
  Expr matches_{};
  std::vector<Expr> slots_;
  Body body_;
};

}  // namespace

Body body_of(Index function, const Outline& outline, Formulas& formulas, Calls calls) {
  const Function& code = formulas.program.functions[function];
  if (code.role != Function::Role::unspecified) return Reading(outline, formulas, calls).read(code);
  return {{{formulas.truth(true), formulas.make({Form::result, formulas.arguments(code.arity()), function})}}, {}};
}

}  // namespace descent::checker

#include "descent/model/primitives.hpp"
#include <array>

namespace descent {
namespace {

Value arithmetic(const Expression& expression, const Integer& a, const Integer& b, Budget& budget) {
  budget.spend((a.bytes() + b.bytes()) / 16);
  const bool divides = expression.primitive == Primitive::divide || expression.primitive == Primitive::modulo;
  if (divides && b == 0) throw RunError{"division by zero", expression.span};
  switch (expression.primitive) {
    case Primitive::add: return Value(a + b);
    case Primitive::subtract: return Value(a - b);
    case Primitive::multiply: return Value(a * b);
    case Primitive::divide: return Value(a / b);
    case Primitive::modulo: return Value(a % b);
    case Primitive::negate: return Value(0 - a);
    case Primitive::minimum: return Value(std::min(a, b));
    case Primitive::maximum: return Value(std::max(a, b));
    case Primitive::absolute: return Value(std::max(a, 0 - a));
    case Primitive::less: return Value::boolean(a < b);
    case Primitive::at_most: return Value::boolean(a <= b);
    case Primitive::greater: return Value::boolean(a > b);
    default: return Value::boolean(a >= b);
  }
}

}  // namespace

Value apply_primitive(const Expression& expression, std::span<const Value> operands, const Program& program,
                      Budget& budget) {
  switch (expression.primitive) {
    case Primitive::error: {
      constexpr std::array messages{"error() was called", "the argument is not of this kind",
                                    "this requirement is not met", "this is not a function of that many arguments",
                                    "descent has no value for this"};
      const auto failure = static_cast<Failure>(expression.index);
      throw RunError{messages.at(expression.index), expression.span,
                     failure == Failure::wrong_kind || failure == Failure::requirement};
    }
    case Primitive::size: return Value(size_of(operands[0], program));
    case Primitive::length: return Value(length_of(operands[0], program));
    case Primitive::is_integer: return Value::boolean(operands[0].is_integer());
    case Primitive::equal: return Value::boolean(operands[0] == operands[1]);
    case Primitive::unequal: return Value::boolean(!(operands[0] == operands[1]));
    case Primitive::head:
    case Primitive::tail:
      if (operands[0].constructor() != cons_constructor) throw RunError{"this needs a non-empty list", expression.span};
      return operands[0].fields()[expression.primitive == Primitive::head ? 0 : 1];
    default:
      if (!operands.front().is_integer() || !operands.back().is_integer()) {
        throw RunError{"this needs integers", expression.span};
      }
      return arithmetic(expression, operands.front().number(), operands.back().number(), budget);
  }
}

}  // namespace descent

#include "descent/model/primitives.hpp"
#include <array>
#include <set>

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

/// A comparison goes from the left, and stops at the first difference.
bool comparison_meets_function(const Value& a, const Value& b, const Program& program, Budget& budget) {
  const auto is_function = [&](const Value* value) {
    return !value->is_integer() && program.constructors[value->constructor()].is_function();
  };
  std::set<std::pair<const Value*, const Value*>> seen;
  for (std::vector<std::pair<const Value*, const Value*>> pending{{&a, &b}}; !pending.empty();) {
    const auto [left, right] = pending.back();
    pending.pop_back();
    budget.spend();
    if (is_function(left) || is_function(right)) return true;
    if (left->constructor() != right->constructor() || left->number() != right->number()) return false;
    if (left->fields().empty() || !seen.emplace(left->fields().data(), right->fields().data()).second) continue;
    for (std::size_t i = left->fields().size(); i-- > 0;) pending.emplace_back(&left->fields()[i], &right->fields()[i]);
  }
  return false;
}

/// A string as its text, but for what a terminal would obey, and any other value as it is written.
std::string message_text(const Value& message, const Program& program, Budget& budget) {
  constexpr std::int64_t last_code = 0x10FFFF;
  std::string text;
  const Value* rest = &message;
  for (; rest->constructor() == cons_constructor; rest = &rest->fields()[1]) {
    const std::int64_t code = rest->fields()[0].number().small().value_or(0);
    const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
    if (code <= 0 || code > last_code || (code >= 0xD800 && code < 0xE000)) break;
    const auto bits = static_cast<std::uint32_t>(is_control ? ' ' : code);
    const unsigned following = (bits >= 0x80 ? 1U : 0U) + (bits >= 0x800 ? 1U : 0U) + (bits >= 0x10000 ? 1U : 0U);
    text += static_cast<char>((following == 0 ? 0 : 0xFF80U >> following) | (bits >> (6 * following)));
    for (unsigned i = following; i-- > 0;) text += static_cast<char>(0x80U | ((bits >> (6 * i)) & 0x3FU));
  }
  return rest->constructor() == nil_constructor ? text : to_text(message, program, budget);
}

}  // namespace

Value apply_primitive(const Expression& expression, std::span<const Value> operands, const Program& program,
                      Budget& budget) {
  switch (expression.primitive) {
    case Primitive::error: {
      constexpr std::array messages{"error() was called",
                                    "the argument is not of this kind",
                                    "this requirement is not met",
                                    "this is not a function of that many arguments",
                                    "descent has no value for this",
                                    "no pattern matches this value"};
      if (!operands.empty()) throw RunError{message_text(operands[0], program, budget), expression.span};
      const auto failure = static_cast<Failure>(expression.index);
      throw RunError{messages.at(expression.index), expression.span,
                     failure == Failure::wrong_kind || failure == Failure::requirement};
    }
    case Primitive::size: return Value(size_of(operands[0], program));
    case Primitive::length: return Value(length_of(operands[0], program));
    case Primitive::is_integer: return Value::boolean(operands[0].is_integer());
    case Primitive::equal:
    case Primitive::unequal:
      if (program.has_functions_as_values && comparison_meets_function(operands[0], operands[1], program, budget))
        throw RunError{"functions cannot be compared", expression.span};
      return Value::boolean((operands[0] == operands[1]) == (expression.primitive == Primitive::equal));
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

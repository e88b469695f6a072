#pragma once

#include <map>
#include <optional>
#include <set>
#include "descent/model/program.hpp"

namespace descent {

/// A lambda or a local function. It sees the variables around it by their slots.
struct FunctionValue {
  /// A pattern for each argument.
  std::vector<Index> parameters{};
  Index body = 0;
  /// If the parameters are written as a tuple: that pattern, for a call with one argument.
  Index tuple = no_index;
  /// For a local function: all else about it.
  std::optional<Function> local{};
  /// The local functions that are defined with it, and it too: the slot and the expression of each.
  std::vector<std::pair<Index, Index>> group{};
  /// Its hints have no owner yet, and their parts are these. They see the same variables.
  std::vector<Hint> hints{};
  std::vector<Function> hint_parts{};
  /// It is written as the name of a function or a constructor.
  bool is_a_name = false;
};

/// What a reader's program has beyond the model, until `lower` translates it away. A function value is an
/// expression that constructs `no_index`. A call of `no_index` applies its first operand to the others.
struct FunctionValues {
  /// By expression.
  std::map<Index, FunctionValue> values;
  /// Whether there is any value or application.
  bool are_used = false;
  /// The unspecified functions that may be passed functions, because all that they could call is called beside them.
  std::set<Index> quantifiers;

  Index add(FunctionValue value, Span span, Program& program) {
    are_used = true;
    const Index expression = program.add(Expression{Expression::Kind::construct, no_index, {}, span});
    values.emplace(expression, std::move(value));
    return expression;
  }

  /// Turns an expression into `\(x, ...) -> f(x, ...)`, given the call, construction or primitive without its operands.
  void wrap(Index expression, Expression application, Index arity, Program& program) {
    FunctionValue value{.is_a_name = true};
    for (Index slot = 0; slot < arity; ++slot) {
      value.parameters.push_back(program.add(Pattern{Pattern::Kind::bind, slot}));
      application.operands.push_back(program.add(Expression{Expression::Kind::variable, slot, {}, application.span}));
    }
    program.expressions[expression] = {Expression::Kind::construct, no_index, {}, application.span};
    value.body = program.add(std::move(application));
    values.emplace(expression, std::move(value));
    are_used = true;
  }
};

}  // namespace descent

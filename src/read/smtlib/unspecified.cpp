#include "descent/src/read/smtlib/unspecified.hpp"

#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

using Kind = Expression::Kind;

/// A value of the sort with at most that many levels. `room` bounds the search.
std::optional<Value> value_within(const Sort& sort, Index depth, const Program& program, std::size_t& room) {
  if (sort.kind == Sort::Kind::integer || sort.kind == Sort::Kind::parameter) return Value();
  if (sort.kind == Sort::Kind::boolean) return Value::boolean(false);
  if (sort.kind != Sort::Kind::data || depth == 0 || sort.weight() > limits::parts_of_sort) return std::nullopt;
  for (const Variant& variant : program.datatypes[sort.index]) {
    std::vector<Value> fields;
    const auto is_filled = [&](const Sort& field) {
      const std::optional<Value> value =
          room == 0 ? std::nullopt : value_within(field.with(sort.arguments), depth - 1, program, --room);
      if (value) fields.push_back(*value);
      return value.has_value();
    };
    if (std::all_of(variant.fields.begin(), variant.fields.end(), is_filled))
      return Value::construct(variant.constructor, std::move(fields));
  }
  return std::nullopt;
}

std::optional<Value> least_value(const Sort& sort, const Program& program) {
  constexpr Index deepest = 6;
  std::size_t room = 1000;
  std::optional<Value> value;
  for (Index depth = 1; depth <= deepest && !value; ++depth) value = value_within(sort, depth, program, room);
  return value;
}

/// None if there are too many. `room` bounds the search.
std::vector<Value> all_values(const Sort& sort, const Program& program, std::size_t& room) {
  constexpr std::size_t most_values = 16;  // Each is a case for the solvers.
  if (sort.kind == Sort::Kind::boolean) return {Value::boolean(false), Value::boolean(true)};
  if (sort.kind != Sort::Kind::data || sort.weight() > limits::parts_of_sort) return {};
  std::vector<Value> values;
  for (const Variant& variant : program.datatypes[sort.index]) {
    std::vector<std::vector<Value>> rows{{}};
    for (const Sort& field : variant.fields) {
      const std::vector<Value> options =
          room == 0 ? std::vector<Value>() : all_values(field.with(sort.arguments), program, --room);
      if (options.empty() || rows.size() * options.size() > most_values) return {};
      for (const std::vector<Value>& row : std::exchange(rows, {})) {
        for (const Value& option : options) rows.emplace_back(row).push_back(option);
      }
    }
    if (values.size() + rows.size() > most_values) return {};
    for (std::vector<Value>& row : rows) values.push_back(Value::construct(variant.constructor, std::move(row)));
  }
  return values;
}

}  // namespace

std::vector<Value> few_values_of(const Sort& sort, const Program& program) {
  std::size_t room = 30;  // A recursive datatype uses it up.
  return sort.kind == Sort::Kind::data ? all_values(sort, program, room) : std::vector<Value>();
}

Index pattern_for(const Value& value, Program& program) {
  Pattern pattern{Pattern::Kind::constructor, value.constructor()};
  for (const Value& field : value.fields()) pattern.parts.push_back(pattern_for(field, program));
  return program.add(std::move(pattern));
}

Index expression_for(const Value& value, Span span, Program& program) {
  if (value.is_integer()) return program.add(Expression{Kind::integer, program.add(value.number()), {}, span});
  std::vector<Index> fields;
  for (const Value& field : value.fields()) fields.push_back(expression_for(field, span, program));
  return program.add(Expression{Kind::construct, value.constructor(), std::move(fields), span});
}

Index UnspecifiedFunctions::function_for(const OpenValue& value) {
  const auto [entry, is_new] =
      numbers_.try_emplace({value.key, value.sorts, value.operands, value.sort}, count_of(program_.functions));
  if (!is_new) return entry->second;
  Function function{.name = names_.take(value.name),
                    .clauses = {{}},
                    .slots = count_of(value.operands),
                    .span = value.span,
                    .role = Function::Role::unspecified};
  for (Index p = 0; p < value.operands.size(); ++p) {
    function.parameters.push_back({"x" + std::to_string(p + 1)});
    function.clauses[0].patterns.push_back(program_.add(Pattern{Pattern::Kind::bind, p}));
  }
  const std::optional<Value> chosen = value.description.empty() ? std::nullopt : least_value(value.sort, program_);
  Index& body = function.clauses[0].body;
  if (!chosen) {
    body = program_.add(Expression{Kind::primitive, static_cast<Index>(Failure::other_theory), {}, value.span});
  } else if (value.sort.kind == Sort::Kind::boolean) {
    const std::vector<Index> sides{expression_for(Value(), value.span, program_),
                                   expression_for(Value(Integer(1)), value.span, program_)};
    body = program_.add(Expression{Kind::primitive, 0, sides, value.span, Primitive::equal});
  } else {
    body = expression_for(*chosen, value.span, program_);
  }
  function.is_scalar = chosen && value.sort.kind <= Sort::Kind::boolean;
  Budget unlimited;
  if (chosen) function.choice = value.description + " is " + to_text(*chosen, program_, unlimited);
  program_.functions.push_back(std::move(function));
  return entry->second;
}

}  // namespace descent

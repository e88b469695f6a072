#include "descent/checker/program/values.hpp"

#include "descent/model/interpreter.hpp"

namespace descent::checker {
namespace {

/// Digits in a string, or a list of a constructor and its fields. A stuck term must really be stuck.
Value value_in(const Item& item, Theory& theory) {
  const Program& program = theory.program;
  if (item.is_text() && !program.is_rewrite_system()) return Value(integer_in(item));
  const Index constructor = theory.outline.constructors[item.at(0)];
  const Constructor& kind = program.constructors[constructor];
  if (item.items().size() != kind.arity + 1) throw Refusal("a constructor has the wrong number of fields");
  std::vector<Value> fields;
  for (Index i = 0; i < kind.arity; ++i) fields.push_back(value_in(item.at(i + 1), theory));
  Value value = Value::construct(constructor, fields);
  if (kind.kind == Constructor::Kind::stuck) {
    const RunResult result = run(program, {theory.outline.functions[kind.name], fields}, {.fuel = 1}, theory.budget);
    require(result.end == RunResult::End::value && result.value == value, "an argument is not a value");
  }
  return value;
}

}  // namespace

Invocation call_in(const Item& item, Theory& theory) {
  Invocation call{theory.outline.functions[item["function"]], {}};
  for (const Item& argument : item["arguments"].items()) call.arguments.push_back(value_in(argument, theory));
  if (call.arguments.size() != theory.program.functions[call.function].arity())
    throw Refusal("it has the wrong number of arguments");
  return call;
}

}  // namespace descent::checker

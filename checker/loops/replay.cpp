#include "descent/checker/loops/endless.hpp"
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

/// Keeps the calls that have not returned, and stops at a given one.
class Stack : public RunObserver {
 public:
  explicit Stack(std::uint64_t calls) : left_(calls) {}

  bool enter(Index /*site*/, const Invocation& call) override {
    waiting.push_back(call);
    return left_-- > 0;
  }
  void leave(const Value& /*result*/) override { waiting.pop_back(); }

  std::vector<Invocation> waiting;

 private:
  std::uint64_t left_;
};

}  // namespace

// Sound because: the interpreter's run is a real one, and cannot end while a call in it does not. It always makes the
// same choices, so a call that leads to itself does so for ever.
Index check_looping_call(const Item& loop, const std::vector<EndlessCalls>& sets, Theory& theory) {
  Invocation call{theory.outline.functions[loop["function"]], {}};
  for (const Item& argument : loop["arguments"].items()) call.arguments.push_back(value_in(argument, theory));
  if (call.arguments.size() != theory.program.functions[call.function].arity())
    throw Refusal("it has the wrong number of arguments");
  Stack stack(loop["calls"].count());
  if (run(theory.program, call, {.observer = &stack}, theory.budget).end != RunResult::End::stopped)
    throw Refusal("the run ends");
  const Invocation last = stack.waiting.back();
  stack.waiting.pop_back();
  if (const std::optional<Item> set = loop.find("reaches")) {
    require(sets[set->index(sets.size())](last), "the call that is reached is not known to be endless");
  } else {
    require(contains(stack.waiting, last), "the call that is reached is no repetition");
  }
  return call.function;
}

}  // namespace descent::checker

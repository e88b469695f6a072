#include "descent/checker/loops/endless.hpp"
#include "descent/checker/program/values.hpp"
#include "descent/model/interpreter.hpp"

namespace descent::checker {
namespace {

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
  const Invocation call = call_in(loop, theory);
  require(is_well_sorted(call, theory.program), "the call is ill-sorted");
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

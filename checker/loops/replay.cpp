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

/// Strikes off the calls that a run makes.
class Sought : public RunObserver {
 public:
  bool enter(Index /*site*/, const Invocation& call) override {
    std::erase(calls, call);
    return !calls.empty();
  }
  void leave(const Value& /*result*/) override {}

  std::vector<Invocation> calls;
};

}  // namespace

// Sound because: the interpreter's run is a real one, and cannot end while a call in it does not. It always makes the
// same choices, so a call that leads to itself does so for ever.
Invocation check_looping_call(const Item& loop, const std::vector<EndlessCalls>& sets, Theory& theory) {
  Invocation call = call_in(loop, theory);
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
  return call;
}

// Sound because: a well-sorted call makes only well-sorted calls.
void check_origins(const std::vector<Invocation>& calls, Theory& theory) {
  constexpr std::uint64_t most_fuel = 1U << 18U;  // More than the search for loops spends on one run.
  const Program& program = theory.program;
  Sought sought;
  std::vector<Invocation> origins;
  for (const Invocation& call : calls) (program.lacks_sorts(call.function) ? sought.calls : origins).push_back(call);
  for (std::uint64_t fuel = 4; fuel <= most_fuel && !sought.calls.empty(); fuel *= 2) {
    for (const Invocation& origin : origins) static_cast<void>(run(program, origin, {fuel, &sought}, theory.budget));
  }
  if (!sought.calls.empty())
    throw Refusal("the looping call of " + program.functions[sought.calls.front().function].name +
                  " may be ill-sorted: no well-sorted call is seen to make it");
}

}  // namespace descent::checker

#include "descent/analyzer/loops/following.hpp"

#include <stdexcept>
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/model/interpreter.hpp"

namespace descent {
namespace {

/// Stops a run when it shows a given number of times that it is in the loop.
class LoopWatch : public RunObserver {
 public:
  LoopWatch(const Loop& loop, const Terms& terms, std::size_t times) : loop_(loop), terms_(terms), times_(times) {}

  bool enter(Index /*site*/, const Invocation& call) override {
    bool is_inside = call == loop_.turn.front();
    if (loop_.kind == Loop::Kind::repeats) is_inside = contains(waiting, call);
    if (loop_.kind == Loop::Kind::keeps_condition)
      is_inside = call.function == loop_.turn.front().function &&
                  Evaluation(terms_, call.arguments).plainly_holds(loop_.condition);
    if (is_inside) inside.push_back(waiting.size());
    waiting.push_back(call);
    return inside.size() < times_;
  }
  void leave(const Value& /*result*/) override { waiting.pop_back(); }

  std::vector<Invocation> waiting;
  /// Places in `waiting`. Those calls never return.
  std::vector<std::size_t> inside;

 private:
  const Loop& loop_;
  const Terms& terms_;
  std::size_t times_;
};

std::uint64_t run_until_stopped(const Loop& loop, LoopWatch& watch, const Terms& terms) {
  const RunResult result = run(terms.program(), loop.call, {.observer = &watch}, terms.budget());
  if (result.end != RunResult::End::stopped) throw std::logic_error("a looping call has ended");
  return result.calls - 1;
}

}  // namespace

LoopEntry follow(const Loop& loop, const Terms& terms) {
  LoopWatch watch(loop, terms, 1);
  return {run_until_stopped(loop, watch, terms), std::move(watch.waiting)};
}

std::map<Index, Loop> along_its_run(const Loop& loop, const Terms& terms) {
  const bool repeats = loop.kind == Loop::Kind::repeats;
  LoopWatch watch(loop, terms, repeats ? 1 : 2);
  run_until_stopped(loop, watch, terms);
  const std::vector<Invocation>& calls = watch.waiting;
  if (!std::all_of(calls.begin(), calls.end(), [](const Invocation& call) { return is_printable(call); }))
    return {{loop.call.function, loop}};
  Loop real = loop;
  real.turn.assign(repeats ? std::find(calls.begin(), calls.end(), calls.back())
                           : calls.begin() + static_cast<std::ptrdiff_t>(watch.inside.front()),
                   calls.end());
  std::map<Index, Loop> loops;
  for (const Invocation& call : calls) {
    if (const auto [entry, is_new] = loops.try_emplace(call.function, real); is_new) entry->second.call = call;
  }
  return loops;
}

}  // namespace descent

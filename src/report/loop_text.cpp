#include "descent/src/report/loop_text.hpp"

#include "descent/src/report/text.hpp"

namespace descent {

std::string brief_call(const Invocation& call, const Program& program) {
  constexpr std::size_t longest_call = 200;
  return shortened(to_text(call, program), longest_call);
}

std::string turn_text(const Loop& loop, const Program& program) {
  constexpr std::size_t longest_turn = 12;
  std::vector<std::string> calls =
      describe_each(loop.turn, [&](const Invocation& call) { return brief_call(call, program); });
  if (calls.size() > longest_turn) {
    calls.erase(calls.begin() + longest_turn - 1, calls.end() - 1);
    calls.insert(calls.end() - 1, "...");
  }
  if (!(loop.call == loop.turn.front())) calls.insert(calls.begin(), {brief_call(loop.call, program), "..."});
  return join(calls, " -> ") + " -> ...";
}

std::string why_endless(const Loop& loop) {
  if (loop.kind == Loop::Kind::repeats) return "The same call comes round again.";
  if (loop.kind == Loop::Kind::instantiates)
    return "A call leads to an instance of itself, whatever values the variables have: " + loop.condition_text;
  if (loop.condition == Terms::always) return "Nothing can stop it, whatever the arguments are.";
  return fmt::format("Whenever {}, {} is taken, and then that holds again.", loop.condition_text,
                     loop.cycles.size() == 1 ? "this cycle" : "a cycle of these calls");
}

}  // namespace descent

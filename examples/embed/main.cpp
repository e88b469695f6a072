#include <descent/solver/sct/solve.hpp>
#include <iostream>

int main() {
  descent::Problem problem;
  const descent::Index ack = problem.add_function("ack", {"m", "n"});
  problem.add_call("outer", ack, ack).add({.from = 0, .to = 0, .strict = true});
  descent::SizeChangeGraph& inner = problem.add_call("inner", ack, ack);
  inner.add({.from = 0, .to = 0, .strict = false});
  inner.add({.from = 1, .to = 1, .strict = true});

  descent::Budget budget({.seconds = 1.0});
  const descent::Outcome outcome = descent::solve(problem, {}, budget);
  std::cout << name_of(outcome.verdict) << '\n';
  for (const descent::Index call : outcome.cycle.first(20)) std::cout << problem.calls[call].name << '\n';
  return outcome.verdict == descent::Verdict::terminates ? 0 : 1;
}

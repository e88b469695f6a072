#include "descent/analyzer/inputs/trials.hpp"

#include "descent/analyzer/inputs/small_inputs.hpp"

namespace descent {

RunResult trial(const Invocation& call, const Terms& terms, RunObserver* observer, std::uint64_t fuel,
                std::size_t largest_number_bytes) {
  try {
    return run(terms.program(), call,
               {.fuel = fuel, .observer = observer, .largest_number_bytes = largest_number_bytes}, terms.budget());
  } catch (const LimitReached&) {
    terms.budget().check();  // If the budget is not spent, it was a number too large to compute.
    return {.end = RunResult::End::out_of_fuel};
  }
}

std::vector<Invocation> trial_calls(SymbolicProgram& symbolic, Index function, std::size_t most) {
  std::vector<Invocation> calls = small_calls(symbolic, function, most / 2);
  for (Invocation& call : varied_calls(symbolic, function, most / 2)) calls.push_back(std::move(call));
  return calls;
}

}  // namespace descent

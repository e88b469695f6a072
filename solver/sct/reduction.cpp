#include "descent/solver/sct/reduction.hpp"

namespace descent {
namespace {

NamedAutomaton over_calls(const Problem& problem) {
  NamedAutomaton named;
  named.automaton.letters = count_of(problem.calls);
  for (const Problem::Call& call : problem.calls) named.letters.push_back(call.name);
  return named;
}

Index add_initial_state(NamedAutomaton& named, std::string name, bool accepting) {
  named.states.push_back(std::move(name));
  named.automaton.initial.push_back(named.automaton.add_state(accepting));
  return named.automaton.initial.back();
}

/// A thread is in the second of the two states just after a strict arc.
void add_thread_states(NamedAutomaton& named, const std::string& name) {
  add_initial_state(named, name + "/0", false);
  add_initial_state(named, name + "/1", true);
}

}  // namespace

NamedAutomaton flow_automaton(const Problem& problem) {
  NamedAutomaton flow = over_calls(problem);
  for (const Signature& function : problem.functions) add_initial_state(flow, function.name, true);
  for (Index c = 0; c < problem.calls.size(); ++c) {
    flow.automaton.transitions.push_back({problem.calls[c].from, c, problem.calls[c].to});
  }
  return flow;
}

NamedAutomaton descent_automaton(const Problem& problem, Reduction reduction) {
  NamedAutomaton descent = over_calls(problem);
  // Each function's waiting state is followed by its thread states.
  std::vector<Index> waiting(problem.functions.size(), 0);
  if (reduction == Reduction::compact) {
    add_initial_state(descent, "wait", false);
    Index widest = 0;
    for (const Signature& function : problem.functions) widest = std::max(widest, function.arity());
    for (Index position = 1; position <= widest; ++position) add_thread_states(descent, std::to_string(position));
  } else {
    for (Index f = 0; f < problem.functions.size(); ++f) {
      const Signature& function = problem.functions[f];
      waiting[f] = add_initial_state(descent, function.name, false);
      for (const std::string& parameter : function.parameters)
        add_thread_states(descent, function.name + "." + parameter);
    }
  }

  const auto thread = [&](Index f, Index position, bool strict) {
    return waiting[f] + 1 + 2 * position + (strict ? 1 : 0);
  };
  std::vector<Transition>& transitions = descent.automaton.transitions;
  for (Index c = 0; c < problem.calls.size(); ++c) {
    const Problem::Call& call = problem.calls[c];
    transitions.push_back({waiting[call.from], c, waiting[call.to]});
    for (Index p = 0; p < call.graph.targets(); ++p)
      transitions.push_back({waiting[call.from], c, thread(call.to, p, false)});
    call.graph.for_each_arc([&](Arc arc) {
      for (const bool was_strict : {false, true}) {
        transitions.push_back({thread(call.from, arc.from, was_strict), c, thread(call.to, arc.to, arc.strict)});
      }
    });
  }
  return descent;
}

}  // namespace descent

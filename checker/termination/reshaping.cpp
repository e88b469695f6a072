#include "descent/checker/termination/calls.hpp"

namespace descent::checker {
namespace {

using Transition = Transitions::Transition;

Transition joined(const Transition& first, const Transition& second, Formulas& formulas) {
  std::vector<Expr> later = second.arguments;
  later.push_back(second.condition);
  later = formulas.substitute(std::move(later), first.arguments);
  Transition both{first.name + " " + second.name,   first.from, second.to, formulas.both(first.condition, later.back()),
                  {later.begin(), later.end() - 1}, first.sites};
  both.sites.insert(both.sites.end(), second.sites.begin(), second.sites.end());
  return both;
}

}  // namespace

// Sound because: no arguments satisfy their conditions.
void by_impossibility(Transitions& open, const Item& step, Theory& theory) {
  const Directory names = open.names();
  std::vector<bool> is_kept(open.all.size(), true);
  for (const Item& name : step["calls"].items()) {
    within(name.text(), [&] {
      require(
          theory.is_valid(theory.formulas.negation(open.all[names[name]].condition), instances_for(name.text(), step)),
          "the call may happen");
    });
    is_kept[names[name]] = false;
  }
  open.keep(is_kept);
}

// Sound because: a path leaves the node as soon as it has entered it.
void by_joining(Transitions& open, const Item& step, Theory& theory) {
  const Index node = open.node_names()[step["at"]];
  const std::vector<Transition> before = std::exchange(open.all, {});
  for (const Transition& first : before) {
    require(first.from != node || first.to != node, "the function calls itself");
    if (first.from != node && first.to != node) open.all.push_back(first);
    for (const Transition& second : before) {
      if (first.to == node && second.from == node && first.from != node && second.to != node)
        open.all.push_back(joined(first, second, theory.formulas));
    }
  }
}

// Sound because: the formula holds or does not.
void by_splitting(Transitions& open, const Item& step, Theory& theory) {
  Transition& holds = open.all[open.names()[step["call"]]];
  const Expr formula =
      theory.terms.formula(step["on"], theory.program.functions[open.nodes[holds.from].function].arity());
  Transition fails = holds;
  holds.name += "+";
  holds.condition = theory.formulas.both(holds.condition, formula);
  fails.name += "-";
  fails.condition = theory.formulas.both(fails.condition, theory.formulas.negation(formula));
  open.all.push_back(std::move(fails));
}

// Sound because: on an infinite path, each transition has a next one, whose condition holds too. The new node of a
// transition is its caller, about to take it.
void by_successions(Transitions& open, const Item& /*step*/, Theory& theory) {
  const std::vector<Transition> before = std::exchange(open.all, {});
  const std::vector<Transitions::Node> callers = std::exchange(open.nodes, {});
  for (Index a = 0; a < before.size(); ++a) {
    open.nodes.push_back({before[a].name, callers[before[a].from].function});
    for (Index b = 0; b < before.size(); ++b) {
      if (before[a].to != before[b].from) continue;
      open.all.push_back({before[a].name + " / " + before[b].name, a, b,
                          joined(before[a], before[b], theory.formulas).condition, before[a].arguments,
                          before[a].sites});
    }
  }
}

// Sound because: a path that stays among these nodes can be read two transitions at a time.
void by_unrolling(Transitions& open, const Item& step, Theory& theory) {
  open.keep_cycles();
  const Directory node_names = open.node_names();
  std::set<Index> nodes;
  for (const Item& name : step["functions"].items()) nodes.insert(node_names[name]);
  const std::vector<Transition> before = std::exchange(open.all, {});
  for (const Transition& first : before) {
    if (nodes.contains(first.from) != nodes.contains(first.to)) throw Refusal("a function on the cycle is left out");
    if (!nodes.contains(first.from)) open.all.push_back(first);
    for (const Transition& second : before) {
      if (nodes.contains(first.from) && first.to == second.from)
        open.all.push_back(joined(first, second, theory.formulas));
    }
  }
}

}  // namespace descent::checker

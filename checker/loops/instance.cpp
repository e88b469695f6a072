#include "descent/checker/loops/endless.hpp"
#include "descent/checker/rewriting/rules.hpp"

namespace descent::checker {
namespace {

/// The leftmost call without one in its arguments. That is the tree itself if it has no other.
Tree& innermost_call(Tree& tree) {
  for (Tree& argument : tree.arguments) {
    if (argument.is_call || argument.has_call_in_arguments()) return innermost_call(argument);
  }
  return tree;
}

Tree rewritten(const Tree& call, const Rule& rule) {
  Matcher matcher;
  if (!matcher.match(rule.left, call)) throw Refusal("the rule does not match");
  return matcher.applied(rule.right);
}

Tree stuck(const Tree& call, Rules& system) {
  const Rules::Symbol& function = system.symbols[call.symbol];
  for (const Rule& rule : function.rules)
    require(!Unifier(system.budget).unify(call, rule.left.shifted(call.variable_bound())),
            "a call that is left stuck may match a rule");
  return system.construct(system.program.functions[function.origin].stuck_constructor, call.arguments);
}

bool are_instances(const std::vector<Tree>& patterns, std::span<const Value> values, const Rules& system,
                   std::map<Index, Value>& bindings) {
  return std::equal(patterns.begin(), patterns.end(), values.begin(), [&](const Tree& pattern, const Value& value) {
    if (pattern.is_variable()) return bindings.emplace(pattern.variable, value).first->second == value;
    return system.symbols[pattern.symbol].origin == value.constructor() &&
           are_instances(pattern.arguments, value.fields(), system, bindings);
  });
}

}  // namespace

// Sound because: each step is innermost whatever values the variables have. A rule is applied only to values, and a
// call is left stuck only if no instance of it matches a rule. So every instance of the start leads to another.
EndlessCalls by_instance(const Item& proof, Theory& theory) {
  if (!theory.program.is_rewrite_system()) throw Refusal("the rule is for rewrite systems");
  const auto system = std::make_shared<Rules>(theory.program, theory.outline,
                                              theory.outline.functions[proof["function"]], theory.budget);
  const Tree start = system->tree(proof["start"]);
  if (!start.is_call || start.has_call_in_arguments()) throw Refusal("the start is not a call on values");
  Tree call = start;
  bool has_called = false;
  for (const Item& choice : proof["choices"].items()) {
    Tree& next = innermost_call(call);
    theory.budget.check();  // The call may double in each step.
    if (&next == &call) {
      const Index site = theory.outline.sites[choice];
      const auto pair =
          std::find_if(system->pairs.begin(), system->pairs.end(), [&](const Rule& each) { return each.site == site; });
      if (pair == system->pairs.end()) throw Refusal("the call is not in the recursion");
      call = rewritten(call, *pair);
      has_called = true;
    } else {
      const std::vector<Rule>& rules = system->symbols[next.symbol].rules;
      const Index rule = choice.index(rules.size() + 1);
      next = rule == 0 ? stuck(next, *system) : rewritten(next, rules[rule - 1]);
    }
  }
  require(has_called && Matcher().match(start, call), "the call does not lead to an instance of itself");
  return [system, start](const Invocation& real) {
    std::map<Index, Value> bindings;
    return real.function == system->symbols[start.symbol].origin &&
           are_instances(start.arguments, real.arguments, *system, bindings);
  };
}

}  // namespace descent::checker

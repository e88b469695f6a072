#include "descent/checker/loops/endless.hpp"

namespace descent::checker {
namespace {

/// That evaluation goes along the sites and arrives with the condition true, or else never ends on the way.
Expr goes_round(Index function, const std::vector<Item>& cycle, Expr condition, Theory& theory) {
  Formulas& formulas = theory.formulas;
  Index at = function;
  for (auto name = cycle.rbegin(); name != cycle.rend(); ++name) {
    const Index site = theory.outline.sites[*name];
    if (theory.program.sites[site].callee != at) throw Refusal("the calls do not follow one another");
    at = theory.program.sites[site].caller;
    const Body::Call& call = theory.call(site);
    condition = formulas.substitute(condition, call.arguments);
    // Rewriting has no errors. Once a rule fires, a call on its right is made unless one in its arguments never ends.
    condition = theory.program.is_rewrite_system()
                    ? formulas.both(call.matches, formulas.implies(call.condition, condition))
                    : formulas.both(call.condition, condition);
  }
  require(!cycle.empty() && at == function, "the calls form no cycle");
  return condition;
}

}  // namespace

// Sound because: a call that satisfies the condition makes another that does, before it can return or fail.
EndlessCalls by_recurrent_condition(const Item& proof, Theory& theory) {
  Formulas& formulas = theory.formulas;
  const Index function = theory.outline.functions[proof["function"]];
  const Expr condition = theory.terms.formula(proof["condition"], theory.program.functions[function].arity());
  Expr some_cycle = formulas.truth(false);
  for (const Item& cycle : proof["cycles"].items())
    some_cycle = formulas.either(some_cycle, goes_round(function, cycle.items(), condition, theory));
  require(theory.is_valid(formulas.implies(condition, some_cycle)), "the condition need not come round again");
  return [&theory, function, condition](const Invocation& call) {
    std::vector<Expr> arguments;
    for (const Value& argument : call.arguments) arguments.push_back(theory.formulas.constant(argument));
    return call.function == function && theory.is_valid(theory.formulas.substitute(condition, arguments));
  };
}

}  // namespace descent::checker

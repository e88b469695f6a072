#include "descent/checker/termination/functions.hpp"

#include "descent/checker/program/values.hpp"
#include "descent/checker/termination/calls.hpp"
#include "descent/model/interpreter.hpp"

namespace descent::checker {
namespace {

using Invariants = std::map<Index, Expr>;

Expr claims_of(const Item& entry, Index arity, Theory& theory) {
  Expr all = theory.formulas.truth(true);
  for (const Item& claim : entry["claims"].items()) all = theory.formulas.both(all, theory.terms.formula(claim, arity));
  return all;
}

/// Goes through the components, callees first.
class Ascent {
 public:
  Ascent(const Item& certificate, Theory& theory)
      : theory_(theory),
        outline_(theory.outline),
        formulas_(theory.formulas),
        terminates_(theory.program.functions.size()),
        members_(count_of(terminates_), terminates_.size(), [&](Index f) { return outline_.component_of[f]; }),
        sites_(count_of(terminates_), theory.program.sites.size(),
               [&](Index site) { return outline_.component_of[theory.program.sites[site].caller]; }) {
    for (const Item& proof : certificate.list("recursions")) proofs_.emplace(component_of(proof), proof);
    for (const Item& context : certificate.list("contexts")) contexts_.emplace(component_of(context), context);
  }

  // Sound because: a run that never ends has an infinite chain of calls that never return, which comes to stay in one
  // component.
  void run() {
    for (Index component = 0; component < terminates_.size(); ++component) {
      // Nothing says that such a call ends. Up to it, the program is the script, so a run that avoids it is a real one.
      if (!members_[component].empty() && theory_.program.functions[members_[component].front()].is_unclear()) continue;
      for (auto [proof, end] = proofs_.equal_range(component); proof != end; ++proof) {
        const Item& item = proof->second;
        within("the recursion of " + item["function"].text(),
               [&] { check_calls(outline_.recursive_sites[component], item, theory_); });
      }
      conclude(component);
      for (auto [context, end] = contexts_.equal_range(component); context != end; ++context) {
        const Item& item = context->second;
        within("a context of " + item["function"].text(),
               [&] { admit(item, item.find("arguments") ? by_running(item) : by_invariants(item, component)); });
      }
    }
  }

  // Sound because: as no closure is passed itself, one can be called good if it ends with a good result on all good
  // arguments. By induction on the calls of the stand-in, each closure that is made is good. A closure that no
  // dispatcher meets is mere data to the program, and the calls of unknown functions are taken to end.
  std::vector<bool> completed_by(const std::vector<Index>& with_stand_ins) {
    for (const Index f : with_stand_ins)
      terminates_[f] = terminates_[f] || terminates_[theory_.program.functions[f].stand_in];
    for (Index component = 0; component < terminates_.size(); ++component) conclude(component);
    return std::move(terminates_);
  }

 private:
  void conclude(Index component) {
    const auto is_harmless = [&](Index site) { return !leaves_for_unproved(site); };
    if (!has_proof(component) || !std::ranges::all_of(sites_[component], is_harmless)) return;
    for (const Index function : members_[component])
      terminates_[function] = !theory_.program.functions[function].is_unclear();
  }

  [[nodiscard]] Index component_of(const Item& item) const {
    return outline_.component_of[outline_.functions[item["function"]]];
  }
  [[nodiscard]] bool has_proof(Index component) const {
    return outline_.recursive_sites[component].empty() || proofs_.contains(component);
  }
  [[nodiscard]] bool leaves_for_unproved(Index site) const {
    const CallSite& call = theory_.program.sites[site];
    return outline_.component_of[call.callee] != outline_.component_of[call.caller] && !terminates_[call.callee];
  }

  /// Every call that satisfies its function's invariant ends.
  void admit(const Item& context, const Invariants& invariants) {
    for (const auto& [function, invariant] : invariants)
      terminates_[function] = terminates_[function] || invariant == formulas_.truth(true);
    proved_[context["number"].count()] = invariants;
  }

  // Sound because: a program that chooses no value has only one run, and it has ended.
  Invariants by_running(const Item& context) {
    constexpr std::uint64_t fuel = 2'000'000;
    const Invocation call = call_in(context, theory_);
    const RunResult result = descent::run(theory_.program, call, {.fuel = fuel}, theory_.budget);
    require(!theory_.program.is_rewrite_system() && result.end != RunResult::End::out_of_fuel,
            "the run is not seen to end");
    require(!result.has_chosen, "the run depends on an unspecified value");
    const std::vector<Expr> arguments = formulas_.arguments(count_of(call.arguments));
    Expr is_that_call = formulas_.truth(true);
    for (Index i = 0; i < arguments.size(); ++i)
      is_that_call = formulas_.both(is_that_call, formulas_.equal(arguments[i], formulas_.constant(call.arguments[i])));
    return {{call.function, is_that_call}};
  }

  // Sound because: calls within the component keep the invariants, so its steps may assume them. Every other call is of
  // a function that terminates, or fits a context that has been checked.
  Invariants by_invariants(const Item& context, Index component) {
    Invariants invariants;
    for (const Item& entry : context["invariants"].items()) {
      const Index function = outline_.functions[entry["function"]];
      require(outline_.component_of[function] == component, "an invariant is for another recursion");
      invariants[function] = claims_of(entry, theory_.program.functions[function].arity(), theory_);
    }
    theory_.invariants = invariants;
    std::map<Index, std::vector<Item>> callees;
    for (const Item& entry : context.list("callees"))
      callees[outline_.sites[entry["call"]]] = entry["contexts"].items();
    for (const Index site : sites_[component]) {
      const Index callee = theory_.program.sites[site].callee;
      const bool stays = outline_.component_of[callee] == component;
      if (!stays && !leaves_for_unproved(site)) continue;
      Expr fits = stays ? theory_.invariant(callee) : formulas_.truth(false);
      for (const Item& number : callees[site]) {
        const Invariants& known = proved_[number.count()];
        if (!stays && known.contains(callee)) fits = formulas_.either(fits, known.at(callee));
      }
      const Body::Call& call = theory_.call(site);
      const Expr happens = formulas_.both(call.condition, theory_.invariant(theory_.program.sites[site].caller));
      within(outline_.site_names[site], [&] {
        require(theory_.is_valid(formulas_.implies(happens, formulas_.substitute(fits, call.arguments)),
                                 instances_for(outline_.site_names[site], context)),
                "the call need not satisfy the callee's invariant");
      });
    }
    if (!has_proof(component)) check_calls(outline_.recursive_sites[component], context, theory_);
    theory_.invariants.reset();
    return invariants;
  }

  Theory& theory_;
  const Outline& outline_;
  Formulas& formulas_;
  std::vector<bool> terminates_;
  // By component:
  Buckets members_;
  Buckets sites_;
  std::multimap<Index, Item> proofs_;
  std::multimap<Index, Item> contexts_;
  /// By their numbers in the certificate.
  std::map<std::uint64_t, Invariants> proved_;
};

}  // namespace

std::vector<bool> terminating_functions(const Item& certificate, const std::vector<Index>& with_stand_ins,
                                        Theory& theory) {
  Ascent ascent(certificate, theory);
  ascent.run();
  return ascent.completed_by(with_stand_ins);
}

}  // namespace descent::checker

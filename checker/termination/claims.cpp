#include "descent/checker/termination/claims.hpp"

namespace descent::checker {

// Sound because: the condition holds whenever the call is made, and the terms are then its arguments. Nothing else is
// drawn from a claim.
void check_claims(const Item& certificate, Theory& theory) {
  Formulas& formulas = theory.formulas;
  std::vector<Theory::Claim> claims;
  for (const Item& entry : certificate.list("claims")) {
    const Index site = theory.outline.sites[entry["call"]];
    const Body::Call& call = theory.call(site);
    std::vector<Expr> values = formulas.arguments(theory.program.functions[theory.program.sites[site].caller].arity());
    values.insert(values.end(), call.arguments.begin(), call.arguments.end());
    const Expr claim = formulas.substitute(theory.terms.formula(entry["claim"], count_of(values)), values);
    claims.push_back(
        {theory.outline.site_names[site], formulas.implies(call.condition, claim), entry.find("instances")});
  }
  theory.require_all(claims, "the claim does not follow from the call");
}

}  // namespace descent::checker

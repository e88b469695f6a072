#include "descent/checker/program/theory.hpp"

#include "descent/checker/logic/lemmas.hpp"
#include "descent/checker/logic/smtlib.hpp"
#include "descent/checker/upgrade/search.hpp"

namespace descent::checker {

const Body& Theory::body(Index function, Calls calls) {
  if (!bodies_.contains({function, calls}))
    bodies_.emplace(std::pair(function, calls), body_of(function, outline, formulas, calls));
  return bodies_.at({function, calls});
}

bool Theory::is_contradictory(std::vector<Expr> assertions) {
  const auto [known, is_new] = answers_.try_emplace(assertions);
  if (!is_new) return known->second;
  for (const Expr lemma : definitions_for(assertions, formulas)) assertions.push_back(lemma);
  return known->second = cvc5_.is_unsatisfiable(to_smtlib(assertions, formulas));
}

bool Theory::is_valid(Expr claim, const std::optional<Item>& instances) {
  if (claim == formulas.truth(true)) return true;
  for (std::size_t width = 0; width < (instances ? 1 : widths_of_search); ++width) {
    Query query(claim, *this);
    if (!instances) seek_instances(query, width, *this);
    for (const Item& instance : instances ? instances->items() : std::vector<Item>()) query.add(instance);
    if (is_contradictory(query.assertions())) return true;
  }
  return false;
}

// Sound because: a conjunction holds for all arguments just if each part does. Asking cvc5 once for several is quicker.
void Theory::require_all(const std::vector<Claim>& claims, const char* refusal) {
  constexpr std::size_t most_at_once = 1024;  // Beyond that, its time grows faster than the count.
  for (std::size_t first = 0; first < claims.size(); first += most_at_once) {
    const auto some = std::span(claims).subspan(first, std::min(most_at_once, claims.size() - first));
    Expr plain = formulas.truth(true);
    for (const Claim& claim : some) plain = claim.instances ? plain : formulas.both(plain, claim.formula);
    const bool plain_ones_hold = plain == formulas.truth(true) || is_contradictory({formulas.negation(plain)});
    for (const Claim& claim : some)
      within(claim.name, [&] {
        require((plain_ones_hold && !claim.instances) || is_valid(claim.formula, claim.instances), refusal);
      });
  }
}

std::optional<Item> instances_for(const std::string& name, const Item& step) {
  const std::optional<Item> all = step.find("instances");
  return all ? all->find(name.c_str()) : std::nullopt;
}

}  // namespace descent::checker

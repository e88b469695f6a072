// On anything but a well-formed number or list a function may get stuck, and a stuck term has size 0. So in a rewrite
// system, lower bounds and the outcomes of tests hold only of chains.
#include "descent/analyzer/candidates/sources.hpp"
#include "descent/analyzer/measures/folds.hpp"

namespace descent {
namespace {

/// Arithmetic has no more operands, and the statements grow with their square.
constexpr std::size_t most_chains = 3;

struct Chain {
  /// That the place is one.
  Term is_whole;
  Term amount;
};

/// For a type with one constructor that links, and a constant that ends.
std::optional<Chain> as_chain(const Place& place, Terms& terms) {
  std::vector<const TypeNode::Variant*> links;
  std::vector<Index> ends;
  for (const TypeNode::Variant& variant : place.type->variants)
    variant.fields.empty() ? ends.push_back(variant.constructor) : links.push_back(&variant);
  if (links.size() > 1)
    std::erase_if(links, [&](const TypeNode::Variant* link) { return link->fields.back() != place.type; });
  if (links.empty() || ends.empty()) return std::nullopt;
  return Chain{is_chain(links[0]->constructor, ends[0], place.term, terms),
               links[0]->fields.size() == 1 ? terms.size(place.term) : terms.length(place.term)};
}

Term twice(Term amount, Terms& terms) { return terms.arithmetic(Op::multiply, terms.integer(2), amount); }
Term is_even(Term amount, Terms& terms) {
  return terms.at_most(terms.arithmetic(Op::modulo, amount, terms.integer(2)), terms.integer(0));
}

void propose_for_test(Proposals& proposals, const std::vector<Chain>& given, Term are_whole) {
  Terms& terms = proposals.terms;
  std::vector<Term> outcomes;
  for (const TypeNode::Variant& variant : proposals.results[0].type->variants) {
    const Term outcome = outcomes.emplace_back(terms.is_constructor(variant.constructor, proposals.results[0].term));
    for (const Chain& a : given) {
      proposals.add(a.is_whole, outcome);
      if (given.size() == 1) proposals.add(outcome, terms.both(are_whole, is_even(a.amount, terms)));
      for (const Chain& b : given) {
        if (&a != &b) proposals.add(outcome, terms.both(are_whole, terms.less(a.amount, b.amount)));
        if (&a < &b) proposals.add(outcome, terms.both(are_whole, terms.equal(a.amount, b.amount)));
      }
    }
  }
  proposals.add(terms.any(outcomes), are_whole);
}

void propose_for_value(Proposals& proposals, const std::vector<Chain>& given, Term are_whole, const Chain& result) {
  Terms& terms = proposals.terms;
  const Term value = result.amount;
  const auto at_least = [&](Term bound, Term guard) { proposals.add(terms.at_most(bound, value), guard); };
  proposals.add(result.is_whole, are_whole);
  for (const Chain& a : given) {
    const Term doubled = twice(a.amount, terms);
    if (given.size() == 1)
      proposals.add(terms.both(result.is_whole, terms.at_most(a.amount, twice(value, terms))),
                    terms.both(are_whole, is_even(a.amount, terms)));
    // A result that is well formed was not stuck anywhere, whatever the arguments were.
    at_least(a.amount, result.is_whole);
    for (const Term bound : {terms.add(a.amount, 1), a.amount, doubled}) at_least(bound, are_whole);
    for (const Term bound : {terms.at_most(a.amount, terms.add(twice(value, terms), 1)),
                             terms.at_most(twice(value, terms), a.amount), terms.at_most(value, doubled)})
      proposals.add(bound, are_whole);
    for (const Chain& b : given) {
      if (&a == &b) continue;
      if (&a < &b) at_least(terms.add(a.amount, b.amount), result.is_whole);
      for (const Term bound :
           {terms.add(a.amount, b.amount), terms.add(doubled, b.amount), terms.subtract(a.amount, b.amount)})
        at_least(bound, are_whole);
      at_least(a.amount, terms.both(are_whole, terms.at_most(terms.integer(1), b.amount)));
      at_least(doubled, terms.both(are_whole, terms.at_most(terms.integer(2), b.amount)));
    }
  }
}

}  // namespace

void propose_for_chains(Proposals& proposals) {
  if (!proposals.terms.program().is_rewrite_system()) return;
  std::vector<Chain> given;
  Term are_whole = Terms::always;
  for (const Place& place : proposals.arguments) {
    if (const std::optional<Chain> chain = as_chain(place, proposals.terms))
      are_whole = proposals.terms.both(are_whole, given.emplace_back(*chain).is_whole);
  }
  if (given.size() > most_chains) return;
  if (proposals.results[0].type->is_enumeration()) return propose_for_test(proposals, given, are_whole);
  if (const std::optional<Chain> result = as_chain(proposals.results[0], proposals.terms))
    propose_for_value(proposals, given, are_whole, *result);
}

}  // namespace descent

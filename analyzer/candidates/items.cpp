#include "descent/analyzer/candidates/sources.hpp"
#include "descent/analyzer/measures/folds.hpp"

namespace descent {
namespace {

/// Picking an item of an ill-formed list gets stuck. Comparing that result with an item gets stuck too, and so shrinks
/// the list as surely as finding the item would. So a value that has no constructor of its type counts like an item.
Term is_foreign(const Place& place, Terms& terms) {
  if (!terms.program().is_rewrite_system() || place.type->variants.empty()) return Terms::never;
  std::vector<Term> cases;
  for (const TypeNode::Variant& variant : place.type->variants)
    cases.push_back(terms.is_constructor(variant.constructor, place.term));
  return terms.negation(terms.any(cases));
}

/// A comparison has one outcome that it never gives for equal values.
void propose_reflexivity(Proposals& proposals) {
  const std::vector<Place>& given = proposals.arguments;
  const Place& result = proposals.results.front();
  Terms& terms = proposals.terms;
  if (given.size() != 2 || given[0].type != given[1].type || !result.type->is_enumeration()) return;
  for (const TypeNode::Variant& outcome : result.type->variants) {
    for (const Term guard :
         {terms.equal(given[0].term, given[1].term), is_foreign(given[0], terms), is_foreign(given[1], terms)})
      proposals.add(terms.negation(terms.is_constructor(outcome.constructor, result.term)), guard);
  }
}

}  // namespace

void propose_picking(Proposals& proposals) {
  Terms& terms = proposals.terms;
  const Place& result = proposals.results.front();
  propose_reflexivity(proposals);
  for (const Place& whole : proposals.arguments) {
    const std::vector<Type> items = items_of(whole.type);
    const auto is_in = [&](const Place& item) {
      return has_item(Fold::Item::equal, item.term, whole.term, whole.type, terms);
    };
    std::vector<Term> cells;
    for (const auto& [constructor, fields] : whole.type->variants) {
      if (!fields.empty()) cells.push_back(terms.is_constructor(constructor, whole.term));
    }
    const Term is_picked =
        contains(items, result.type) ? terms.either(is_foreign(result, terms), is_in(result)) : Terms::always;
    proposals.add(is_picked, terms.any(cells));
    for (const Place& item : proposals.arguments) {
      if (!contains(items, item.type)) continue;
      proposals.add(terms.either(terms.equal(result.term, item.term), is_picked));
      for (const Term guard : {is_in(item), terms.both(terms.any(cells), is_foreign(item, terms))}) {
        if (result.type->is_container())
          proposals.add(terms.less(terms.size(result.term), terms.size(whole.term)), guard);
      }
    }
  }
}

void propose_items(Proposals& proposals) {
  Terms& terms = proposals.terms;
  const Fold& fold = proposals.topic.fold;
  if (fold.item < Fold::Item::equal) return;
  const bool is_membership = fold.item == Fold::Item::equal;
  for (const Place& result : proposals.results) {
    if (!is_measured_by(fold, result.type)) continue;
    const Term in_result = terms.fold(fold, {proposals.any, result.term});
    std::vector<Term> origins;
    std::vector<Term> numbers;
    for (const Place& given : proposals.arguments) {
      const bool is_item = contains(items_of(result.type), given.type);
      if (is_item)
        origins.push_back(is_membership ? terms.equal(proposals.any, given.term)
                                        : terms.less(given.term, proposals.any));
      if (!is_item && is_measured_by(fold, given.type))
        origins.push_back(terms.fold(fold, {proposals.any, given.term}));
      if (given.type->has_integers) numbers.push_back(terms.at_most(proposals.any, given.term));
    }
    for (const Term origin : origins) proposals.add(origin, in_result);
    proposals.add(terms.any(origins), in_result);
    for (const Term origin : is_membership ? origins : std::vector<Term>())
      proposals.add(in_result, terms.both(result.guard, origin));
    // A bound on all items may also come from the code, or from the numbers that they are computed from.
    for (const int bound : {1, 0}) {
      const Term is_low = terms.at_most(proposals.any, terms.integer(bound));
      for (const Term guard : {is_low, terms.all({is_low, terms.all(numbers), terms.negation(terms.any(origins))})}) {
        if (!is_membership) proposals.add(terms.negation(in_result), guard);
      }
    }
  }
}

}  // namespace descent

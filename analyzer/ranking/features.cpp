#include "descent/analyzer/ranking/features.hpp"

#include "descent/analyzer/measures/folds.hpp"
#include "descent/analyzer/measures/hints.hpp"
#include "descent/analyzer/measures/quantities.hpp"
#include "descent/analyzer/symbolic/linear.hpp"

namespace descent {
namespace {

/// Sums of more are too many to try. Each sort of feature is taken whole or not at all.
constexpr std::size_t most_features = 32;
/// A larger part of a guard is no quantity that anyone has in mind.
constexpr Index heaviest_feature = 20;

void add(std::vector<Term>& features, Term feature) {
  if (!contains(features, feature)) features.push_back(feature);
}

void add_guards(std::vector<Term>& features, const Step& step, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  terms.walk({symbolic.through_wrappers(step.condition)}, [&](Term term) {
    const Node& node = terms[term];
    const std::optional<Linear> sum =
        node.op == Op::at_most ? Linear::of(terms.subtract(node.operands[0], node.operands[1]), terms) : std::nullopt;
    for (const auto& entry : sum.value_or(Linear{}).coefficients) {
      const Op op = terms[entry.first].op;
      if ((op == Op::multiply || op == Op::result || op == Op::choice) && terms.weight(entry.first) <= heaviest_feature)
        add(features, assuming_returns(entry.first, terms));
    }
    return node.op >= Op::negation && node.op <= Op::disjunction;
  });
  // A quotient is nearer to zero than the dividend, and a remainder than the divisor, from either side.
  for (const Term argument : step.arguments) {
    const Node& node = terms[symbolic.through_wrappers(argument)];
    if (node.op != Op::divide && node.op != Op::modulo) continue;
    const Term larger = node.operands[node.op == Op::divide ? 0 : 1];
    const Term zero = terms.integer(0);
    if (terms[larger].op == Op::parameter)
      add(features, terms.choice(terms.at_most(zero, larger), larger, terms.subtract(zero, larger)));
  }
}

}  // namespace

Statements features_of(const std::vector<Step>& steps, bool with_folds, SymbolicProgram& symbolic) {
  Statements features;
  for (const Step& step : steps) features.try_emplace(step.from, all_hinted_measures(symbolic, step.from));
  Terms& terms = symbolic.terms();
  const Parameters relevant = deciding_parameters(steps, terms);
  for (auto& entry : features) {
    const Index function = entry.first;
    const auto add_sort = [&](auto add_all) {
      std::vector<Term> more = entry.second;
      for (const Place& place : places_in(function, relevant, symbolic)) add_all(more, place);
      if (more.size() <= most_features) entry.second = std::move(more);
    };
    add_sort([&](std::vector<Term>& more, const Place& place) {
      for (const Quantity& quantity : plain_quantities(place, terms)) add(more, quantity.term);
    });
    for (const Step& step : steps) {
      if (step.from == function) add_guards(entry.second, step, symbolic);
    }
    add_sort([&](std::vector<Term>& more, const Place& place) {
      const auto changes = [&](const Step& step) {
        return step.to == function &&
               (step.from != function || Substitution(terms, step.arguments)(place.term) != place.term);
      };
      if (!with_folds || std::ranges::none_of(steps, changes)) return;
      for (const Fold& fold : folds_over(place.type, terms.program())) add(more, terms.fold(fold, {place.term}));
    });
  }
  return features;
}

}  // namespace descent

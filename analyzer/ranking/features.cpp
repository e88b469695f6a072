#include "descent/analyzer/ranking/features.hpp"

#include "descent/analyzer/abstraction/measures.hpp"
#include "descent/analyzer/symbolic/linear.hpp"

namespace descent {
namespace {

constexpr std::size_t most_features = 12;
constexpr Index heaviest_feature = 20;

/// Pairs of function and position. That a value is an integer makes no call stop.
std::set<Edge> parameters_that_matter(const std::vector<Step>& steps, const Terms& terms) {
  std::set<Edge> relevant;
  const auto note = [&](Index function, Term root) {
    terms.walk({root}, [&](Term term) {
      if (terms[term].op == Op::parameter) relevant.emplace(function, terms[term].index);
      return terms[term].op != Op::is_integer && terms[term].op != Op::returns;
    });
  };
  for (const Step& step : steps) note(step.from, step.condition);
  for (std::size_t known = 0; std::exchange(known, relevant.size()) < relevant.size();) {
    for (const Step& step : steps) {
      for (Index i = 0; i < step.arguments.size(); ++i) {
        if (relevant.contains({step.to, i})) note(step.from, step.arguments[i]);
      }
    }
  }
  return relevant;
}

void add(std::vector<Term>& features, Term feature) {
  if (features.size() < most_features && !contains(features, feature)) features.push_back(feature);
}

void add_parameter(std::vector<Term>& features, Edge place, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  const Shapes& shapes = symbolic.shapes();
  const Term parameter = terms.parameter(place.second);
  const auto constructors = shapes.constructors(shapes.parameter(place.first, place.second));
  if (shapes.is_number(shapes.parameter(place.first, place.second))) add(features, parameter);
  if (constructors.contains(cons_constructor)) add(features, terms.length(parameter));
  if (!constructors.empty() && !constructors.contains(true_constructor)) add(features, terms.size(parameter));
  for (const auto& [constructor, fields] : constructors) {
    for (Index i = 0; i < fields.size() && constructors.size() == 1; ++i) {
      if (shapes.is_number(fields[i])) add(features, terms.field(constructor, i, parameter));
    }
  }
}

void add_guards(std::vector<Term>& features, const Step& step, Terms& terms) {
  terms.walk({step.condition}, [&](Term term) {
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
  // A quotient is nearer to zero from either side.
  for (const Term argument : step.arguments) {
    const Node& node = terms[argument];
    if (node.op != Op::divide || terms[node.operands[0]].op != Op::parameter) continue;
    const Term zero = terms.integer(0);
    add(features,
        terms.choice(terms.at_most(zero, node.operands[0]), node.operands[0], terms.subtract(zero, node.operands[0])));
  }
}

}  // namespace

std::map<Index, std::vector<Term>> features_of(const std::vector<Step>& steps, SymbolicProgram& symbolic) {
  std::map<Index, std::vector<Term>> features;
  for (const Step& step : steps) features.try_emplace(step.from, hinted_measures(symbolic, step.from));
  for (const Edge& place : parameters_that_matter(steps, symbolic.terms()))
    add_parameter(features[place.first], place, symbolic);
  for (const Step& step : steps) add_guards(features[step.from], step, symbolic.terms());
  return features;
}

}  // namespace descent

#include "descent/analyzer/ranking/features.hpp"

#include "descent/analyzer/abstraction/measures.hpp"
#include "descent/analyzer/symbolic/linear.hpp"
#include "descent/analyzer/symbolic/quantities.hpp"

namespace descent {
namespace {

constexpr std::size_t most_features = 16;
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

void add_parameter(std::vector<Term>& features, Edge place, bool takes_gauges, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  const Shapes& shapes = symbolic.shapes();
  const Term parameter = terms.parameter(place.second);
  const auto constructors = shapes.constructors(shapes.parameter(place.first, place.second));
  const Shapes::Shape shape = shapes.parameter(place.first, place.second);
  for (const Quantity& quantity : quantities_of(parameter, shape, symbolic)) {
    if ((terms[quantity.term].op == Op::gauge) == takes_gauges) add(features, quantity.term);
  }
  if (!takes_gauges && marked_shapes(place.first, symbolic).contains(shape)) {
    for (const Term whole : universes_of(place.first, symbolic))
      add(features, terms.gauge(Gauge::unseen, {whole, parameter}));
  }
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
  // A quotient is nearer to zero than the dividend, and a remainder than the divisor, from either side.
  for (const Term argument : step.arguments) {
    const Node& node = terms[argument];
    if (node.op != Op::divide && node.op != Op::modulo) continue;
    const Term larger = node.operands[node.op == Op::divide ? 0 : 1];
    const Term zero = terms.integer(0);
    if (terms[larger].op == Op::parameter)
      add(features, terms.choice(terms.at_most(zero, larger), larger, terms.subtract(zero, larger)));
  }
}

}  // namespace

std::map<Index, std::vector<Term>> features_of(const std::vector<Step>& steps, SymbolicProgram& symbolic) {
  std::map<Index, std::vector<Term>> features;
  for (const Step& step : steps) features.try_emplace(step.from, all_hinted_measures(symbolic, step.from));
  const std::set<Edge> places = parameters_that_matter(steps, symbolic.terms());
  for (const Edge& place : places) add_parameter(features[place.first], place, false, symbolic);
  for (const Step& step : steps) add_guards(features[step.from], step, symbolic.terms());
  for (const Edge& place : places) add_parameter(features[place.first], place, true, symbolic);
  return features;
}

}  // namespace descent

#include "descent/analyzer/measures/places.hpp"

namespace descent {

std::vector<Place> places_in(Term whole, Type type, Terms& terms) {
  // Facts relate places in pairs, so a value is taken apart only one layer after another, while it has few.
  constexpr std::size_t most_places = 12;
  std::vector<Place> places{{whole, type}};
  for (std::size_t layer = 0; layer < places.size();) {
    std::vector<Place> inner;
    for (; layer < places.size(); ++layer) {
      const Place& place = places[layer];
      if (place.type->is_container() || (place.type->variants.size() > 1 && contains(place.type->below(), place.type)))
        continue;
      // Among several kinds of record, a field that the code never looks into is of no interest.
      const bool are_several =
          std::ranges::count_if(place.type->variants, [](const auto& each) { return !each.fields.empty(); }) > 1;
      for (const auto& [constructor, fields] : place.type->variants) {
        for (Index i = 0; i < fields.size(); ++i) {
          if (are_several && fields[i]->is_variable()) continue;
          inner.push_back(
              {terms.field(constructor, i, place.term), fields[i], terms.is_constructor(constructor, place.term)});
        }
      }
    }
    if (places.size() + inner.size() <= most_places) places.insert(places.end(), inner.begin(), inner.end());
  }
  return places;
}

Parameters relevant_parameters(const std::vector<std::pair<Index, Term>>& seeds, const std::vector<Step>& steps,
                               const Terms& terms, bool cover_results) {
  std::multimap<Index, const Step*> by_callee;
  for (const Step& step : steps) by_callee.emplace(step.to, &step);
  Parameters relevant;
  std::set<std::pair<Index, Term>> seen;
  for (std::vector<std::pair<Index, Term>> pending = seeds; !pending.empty();) {
    const auto [function, term] = pending.back();
    pending.pop_back();
    terms.budget().spend(8);
    const Node& node = terms[term];
    const bool is_passed_on =
        node.op == Op::result && ((cover_results && by_callee.contains(node.index)) ||
                                  terms.program().functions[node.index].role == Function::Role::kind_test);
    if (node.op == Op::is_integer || node.op == Op::returns || !seen.emplace(function, term).second) continue;
    if (!is_passed_on) {
      for (const Term operand : node.operands) pending.emplace_back(function, operand);
    }
    if (node.op != Op::parameter || !relevant.emplace(function, node.index).second) continue;
    for (auto [step, end] = by_callee.equal_range(function); step != end; ++step) {
      if (node.index < step->second->arguments.size())
        pending.emplace_back(step->second->from, step->second->arguments[node.index]);
    }
  }
  return relevant;
}

Parameters deciding_parameters(const std::vector<Step>& steps, const Terms& terms) {
  std::vector<std::pair<Index, Term>> conditions;
  for (const Step& step : steps) conditions.emplace_back(step.from, step.condition);
  return relevant_parameters(conditions, steps, terms);
}

std::vector<Place> places_in(Index function, const Parameters& relevant, SymbolicProgram& symbolic) {
  std::vector<Place> places;
  const std::vector<Type>& types = symbolic.type_of(function).parameters;
  for (Index p = 0; p < types.size(); ++p) {
    if (!relevant.contains({function, p})) continue;
    for (const Place& place : places_in(symbolic.terms().parameter(p), types[p], symbolic.terms()))
      places.push_back(place);
  }
  return places;
}

}  // namespace descent

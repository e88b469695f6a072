#include "descent/analyzer/symbolic/quantities.hpp"

namespace descent {
namespace {

using Unit = Quantity::Unit;

constexpr std::size_t most_constructors_to_count = 4;
constexpr std::size_t most_universes = 2;

template <class Visit>
void for_each_recursive_step(Index function, SymbolicProgram& symbolic, Visit visit) {
  const Index component = symbolic.components().of[function];
  for (const Index member : symbolic.functions_of(component)) {
    for (const Index site : symbolic.sites_of(member)) {
      if (symbolic.components().of[symbolic.step(site).to] == component) visit(symbolic.step(site));
    }
  }
}

}  // namespace

std::vector<Quantity> quantities_of(Term place, Shapes::Shape shape, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  const Shapes& shapes = symbolic.shapes();
  std::vector<Quantity> all;
  if (shapes.is_number(shape)) all.push_back({place});
  std::map<Index, std::vector<Shapes::Shape>> constructors = shapes.constructors(shape);
  std::erase_if(constructors, [](const auto& entry) { return entry.second.empty(); });
  if (constructors.empty()) return all;
  if (constructors.contains(cons_constructor)) {
    const auto of_items = shapes.constructors(constructors.at(cons_constructor)[0]);
    all.insert(all.end(), {{terms.length(place), Unit::items},
                           {terms.size(place), Unit::size},
                           {terms.gauge(Gauge::largest, {place}), Unit::size, 0, true}});
    if (of_items.contains(cons_constructor))
      all.push_back({terms.gauge(Gauge::longest, {place}), Unit::items, 0, true});
    if (!of_items.empty()) all.push_back({terms.gauge(Gauge::nodes, {place}), Unit::nodes});
    return all;
  }
  all.insert(all.end(), {{terms.size(place), Unit::size}, {terms.gauge(Gauge::nodes, {place}), Unit::nodes}});
  const auto branches = [&](const auto& entry) {
    return std::count(entry.second.begin(), entry.second.end(), shape) > 1;
  };
  if (std::any_of(constructors.begin(), constructors.end(), branches))
    all.push_back({terms.gauge(Gauge::depth, {place}), Unit::depth, 0, true});
  std::erase_if(constructors, [&](const auto& entry) { return !contains(entry.second, shape); });
  for (const auto& entry : constructors) {
    if (constructors.size() > 1 && constructors.size() <= most_constructors_to_count)
      all.push_back({terms.gauge(Gauge::occurrences, {place}, entry.first), Unit::occurrences, entry.first});
  }
  return all;
}

std::vector<std::pair<Term, Index>> marked_items(const Step& step, const Terms& terms) {
  std::vector<std::pair<Term, Index>> marks;
  for (Index position = 0; position < step.arguments.size(); ++position) {
    const Node& list = terms[step.arguments[position]];
    if (list.op != Op::construct || list.index != cons_constructor) continue;
    bool is_searched = false;
    terms.walk({step.condition}, [&](Term term) {
      is_searched = is_searched || (terms[term].op == Op::result && contains(terms[term].operands, list.operands[1]));
      return terms.has_result(term);
    });
    if (is_searched) marks.emplace_back(list.operands[0], position);
  }
  return marks;
}

std::vector<Term> universes_of(Index function, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  std::vector<Term> universes = terms.parameters(terms.program().functions[function].arity());
  Integer greatest = 2;
  for_each_recursive_step(function, symbolic, [&](const Step& step) {
    for (Index p = 0; p < step.arguments.size() && step.to == function; ++p) {
      const Node& argument = terms[step.arguments[p]];
      if (argument.op != Op::parameter || (step.from == function && argument.index != p))
        std::erase(universes, terms.parameter(p));
    }
    std::vector<Term> roots = step.arguments;
    roots.push_back(step.condition);
    terms.walk(roots, [&](Term term) {
      if (terms.literal(term) != nullptr) greatest = std::max(greatest, *terms.literal(term));
      return true;
    });
  });
  if (greatest > 2) universes.push_back(terms.integer(greatest));
  universes.resize(std::min(universes.size(), most_universes));
  return universes;
}

std::set<Shapes::Shape> marked_shapes(Index function, SymbolicProgram& symbolic) {
  std::set<Shapes::Shape> shapes;
  for_each_recursive_step(function, symbolic, [&](const Step& step) {
    for (const auto& mark : marked_items(step, symbolic.terms()))
      shapes.insert(symbolic.shapes().parameter(step.to, mark.second));
  });
  return shapes;
}

}  // namespace descent

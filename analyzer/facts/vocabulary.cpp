#include "descent/analyzer/facts/vocabulary.hpp"

#include "descent/analyzer/facts/invariant_candidates.hpp"

namespace descent {
namespace {

using Unit = Quantity::Unit;

constexpr std::size_t most_places = 6;
constexpr std::size_t most_constructors = 4;
constexpr std::size_t most_callers = 4;

struct Place {
  Term term;
  Shapes::Shape shape;
};

class Compiler {
 public:
  Compiler(Vocabulary& words, Index function, SymbolicProgram& symbolic)
      : words_(words), function_(function), symbolic_(symbolic), terms_(symbolic.terms()), shapes_(symbolic.shapes()) {
    const Index arity = symbolic.program().functions[function].arity();
    for (Index p = 0; p < arity; ++p) add_place(arguments_, {terms_.parameter(p), shapes_.parameter(function, p)});
    add_place(results_, {terms_.parameter(arity), shapes_.result(function)});
  }

  void compile() {
    add_quantities(arguments_, words_.of_arguments);
    add_quantities(results_, words_.of_result);
    add_tests_of_callers();
    for (const Place& place : results_) add_outcomes(place);
    for (const Place& place : arguments_) add_for_argument(place);
    for (const Quantity& a : words_.of_arguments) {
      for (const Quantity& b : words_.of_arguments) {
        const bool are_counts =
            a.unit != b.unit && std::max(a.unit, b.unit) == Unit::items && !a.is_greatest && !b.is_greatest;
        if (are_counts || (a.is_greatest && b.is_greatest && a.unit == b.unit))
          add(words_.guards, terms_.at_most(a.term, b.term));
      }
    }
  }

 private:
  static void add(std::vector<Term>& formulas, Term formula) {
    if (formula != Terms::always && !contains(formulas, formula)) formulas.push_back(formula);
  }

  [[nodiscard]] bool is_list(Shapes::Shape shape) const {
    return shapes_.constructors(shape).contains(cons_constructor);
  }
  [[nodiscard]] bool is_list_of(Shapes::Shape list, Shapes::Shape item) const {
    return is_list(list) && shapes_.constructors(list).at(cons_constructor)[0] == item;
  }

  /// A tuple, a record or an option stands for its fields too.
  void add_place(std::vector<Place>& places, Place place) {
    if (places.size() == most_places) return;
    places.push_back(place);
    auto constructors = shapes_.constructors(place.shape);
    std::erase_if(constructors, [](const auto& entry) { return entry.second.empty(); });
    if (constructors.size() != 1 || contains(constructors.begin()->second, place.shape)) return;
    const auto& [record, fields] = *constructors.begin();
    for (Index i = 0; i < fields.size(); ++i) add_place(places, {terms_.field(record, i, place.term), fields[i]});
  }

  void add_quantities(const std::vector<Place>& places, std::vector<Quantity>& quantities) {
    const std::set<Shapes::Shape> marked = marked_shapes(function_, symbolic_);
    for (const Place& place : places) {
      for (const Quantity& quantity : quantities_of(place.term, place.shape, symbolic_)) quantities.push_back(quantity);
      if (!marked.contains(place.shape)) continue;
      for (const Term whole : universes_of(function_, symbolic_))
        quantities.push_back(
            {terms_.gauge(Gauge::unseen, {whole, place.term}), Unit::unseen, static_cast<Index>(whole)});
    }
  }

  /// What a caller has asked another function about the same arguments.
  void add_tests_of_callers() {
    const Program& program = symbolic_.program();
    std::size_t callers = 0;
    for (const Index site : symbolic_.sites_to(function_)) {
      if (!program.functions[program.sites[site].caller].is_written() || program.sites[site].caller == function_ ||
          ++callers > most_callers)
        continue;
      const Step& step = symbolic_.step(site);
      const std::vector<Term> holding = terms_.conjuncts(step.condition);
      for (const Term test : tests_at_entry(step, terms_)) {
        if (!terms_.has_result(test)) continue;
        const Term there = Substitution(terms_, step.arguments)(test);
        if (contains(holding, there)) add(words_.guards, test);
        if (contains(holding, terms_.negation(there))) add(words_.guards, terms_.negation(test));
      }
    }
  }

  void add_outcomes(const Place& result) {
    const auto constructors = shapes_.constructors(result.shape);
    for (const auto& [constructor, fields] : constructors) {
      if (constructors.size() == 1 || constructors.size() > most_constructors) break;
      const Term has_it = terms_.is_constructor(constructor, result.term);
      if (constructor != cons_constructor)
        add(words_.guards, constructor == nil_constructor ? terms_.negation(has_it) : has_it);
    }
    if (shapes_.is_number(result.shape)) add(words_.guards, terms_.at_most(terms_.integer(0), result.term));
    for (const Place& argument : arguments_) {
      if (argument.shape == result.shape) add(words_.guards, terms_.negation(terms_.equal(result.term, argument.term)));
      if (is_list_of(argument.shape, result.shape)) add_membership(result, argument);
      if (is_list(argument.shape) && &result != &results_.front())
        add(words_.properties, terms_.is_part(result.term, argument.term));
    }
    for (const Term bound : item_bounds(result)) add(words_.properties, bound);
  }

  void add_membership(const Place& item, const Place& list) {
    add(words_.properties, terms_.is_item(item.term, list.term));
    add(words_.properties, terms_.negation(terms_.is_item(item.term, list.term)));
  }

  std::vector<Term> item_bounds(const Place& list) {
    if (!is_list(list.shape) || !shapes_.is_used_as_number(shapes_.constructors(list.shape).at(cons_constructor)[0]))
      return {};
    return {terms_.items_at_least(list.term, terms_.integer(0)), terms_.items_at_least(list.term, terms_.integer(1))};
  }

  void add_for_argument(const Place& place) {
    if (shapes_.is_number(place.shape)) words_.opaque.push_back(place.term);
    if (shapes_.is_used_as_number(place.shape)) {
      for (const int bound : {0, 1}) add(words_.guards, terms_.at_most(terms_.integer(bound), place.term));
    }
    for (const Term bound : item_bounds(place)) add(words_.guards, bound);
    if (!is_list(place.shape)) {
      for (const auto& [constructor, fields] : shapes_.constructors(place.shape)) {
        if (contains(fields, place.shape)) add(words_.guards, terms_.is_constructor(constructor, place.term));
      }
      return;
    }
    add(words_.guards, terms_.is_constructor(cons_constructor, place.term));
    add(words_.properties, terms_.is_chain(cons_constructor, nil_constructor, place.term));
    for (const Place& other : arguments_) {
      if (is_list_of(place.shape, other.shape)) {
        add_membership(other, place);
        add(words_.guards, terms_.is_item(other.term, place.term));
      } else if (!is_list(other.shape)) {
        add(words_.properties, terms_.is_part(other.term, place.term));
      }
    }
  }

  Vocabulary& words_;
  Index function_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
  const Shapes& shapes_;
  std::vector<Place> arguments_;
  std::vector<Place> results_;
};

}  // namespace

Vocabulary::Vocabulary(Index function, SymbolicProgram& symbolic) { Compiler(*this, function, symbolic).compile(); }

}  // namespace descent

#include "descent/analyzer/candidates/arguments.hpp"

#include "descent/analyzer/inputs/small_inputs.hpp"
#include "descent/analyzer/measures/folds.hpp"
#include "descent/analyzer/measures/hints.hpp"

namespace descent {
namespace {

// Beyond these counts, statements of each sort would be too many to prove. Then there are none of that sort.
constexpr std::size_t most_numbers_in_pairs = 12;
constexpr std::size_t most_constructors_tested = 8;
constexpr std::size_t most_bounds = 60;
constexpr std::size_t most_tests = 80;
/// Remainders by a larger literal are slow to reason about, and seldom the point.
constexpr int largest_modulus = 16;
constexpr Index heaviest_test = 40;

class ArgumentStatements {
 public:
  ArgumentStatements(std::vector<Place> places, Terms& terms) : terms_(terms), places_(std::move(places)) {
    for (const Place& place : places_) {
      if (place.type->may_be_number()) numbers_.push_back(place.term);
    }
  }

  /// Simple ones first, since they are the last to be dropped as needless.
  void add_plain(const std::set<Integer>& literals) {
    const Term zero = terms_.integer(0);
    for (const Term number : numbers_) add({terms_.is_integer(number)});
    for (const int bound : {0, 1, 2}) {
      for (const Term number : numbers_) add({terms_.at_most(terms_.integer(bound), number)});
    }
    for_each_pair([&](Term a, Term b) { add({terms_.at_most(a, b)}); });
    std::set<Integer> moduli{2};
    for (const Integer& literal : literals) {
      if (literal > 2 && literal <= largest_modulus && moduli.size() < 3) moduli.insert(literal);
    }
    for (const Term number : numbers_) {
      add({terms_.at_most(number, zero), terms_.less(number, zero), terms_.negation(terms_.equal(number, zero))});
      for (const Integer& modulus : moduli) {
        const Term remainder = terms_.arithmetic(Op::modulo, number, terms_.integer(modulus));
        add({terms_.equal(remainder, zero), terms_.equal(remainder, terms_.integer(1))});
      }
    }
    for_each_case([&](Term has_it, bool is_constant) { add({is_constant ? terms_.negation(has_it) : Terms::always}); });
  }

  /// A residue that is waited for must be below its modulus.
  void add_below(Term modulus) {
    for (const Term number : numbers_) add({terms_.less(number, modulus)});
  }

  void add_bounds(const std::set<Integer>& literals) {
    for_each_pair([&](Term a, Term b) { add({terms_.less(a, b), terms_.at_most(a, terms_.add(b, 1))}); });
    for (const Integer& literal : literals) {
      for (const Term number : numbers_)
        add({terms_.at_most(terms_.integer(literal), number), terms_.at_most(number, terms_.integer(literal))});
    }
  }

  void add_data() {
    for_each_case([&](Term has_it, bool /*is_constant*/) { add({has_it, terms_.negation(has_it)}); });
    for (const Place& place : places_) {
      for (const Term number : has_length(place.type) ? numbers_ : std::vector<Term>())
        add({terms_.at_most(number, terms_.length(place.term)), terms_.at_most(terms_.length(place.term), number)});
      if (std::ranges::none_of(items_of(place.type), &TypeNode::has_integers)) continue;
      for (const int bound : {0, 1, 2})
        add({terms_.negation(has_item(Fold::Item::below, terms_.integer(bound), place.term, place.type, terms_))});
    }
  }

  /// Either way round, and a comparison also the other way.
  void add_test(Term test) {
    const Node& node = terms_[test];
    add({test, terms_.negation(test)});
    if (node.op == Op::at_most)
      add({terms_.at_most(node.operands[1], node.operands[0]), terms_.less(node.operands[0], node.operands[1])});
    if (node.op == Op::equal)
      add({terms_.at_most(node.operands[0], node.operands[1]), terms_.at_most(node.operands[1], node.operands[0])});
  }

  std::vector<Term> all;

 private:
  void add(std::initializer_list<Term> candidates) {
    for (const Term candidate : candidates) {
      if (candidate != Terms::always && seen_.insert(candidate).second) all.push_back(candidate);
    }
  }

  template <class Visit>
  void for_each_pair(Visit visit) {
    for (const Term a : numbers_.size() <= most_numbers_in_pairs ? numbers_ : std::vector<Term>()) {
      for (const Term b : numbers_) visit(a, b);
    }
  }

  template <class Visit>
  void for_each_case(Visit visit) {
    for (const Place& place : places_) {
      for (const auto& [constructor, fields] : place.type->variants) {
        if (place.type->variants.size() <= most_constructors_tested)
          visit(terms_.is_constructor(constructor, place.term), fields.empty());
      }
    }
  }

  Terms& terms_;
  std::vector<Place> places_;
  std::vector<Term> numbers_;
  std::set<Term> seen_;
};

/// The tests that are about the step's arguments alone, as the callee would write them.
void pass_tests(const std::vector<Term>& tests, const Step& step, Terms& terms, std::vector<Term>& passed) {
  const Term unknown = terms.parameter(no_index);
  Substitution rename(terms, std::vector<Term>(terms.program().functions[step.from].arity(), unknown));
  for (Index i = count_of(step.arguments); i-- > 0;) {
    if (terms.literal(step.arguments[i]) == nullptr) rename.replace(step.arguments[i], terms.parameter(i));
  }
  for (const Term test : std::vector(tests)) {
    bool is_known = true;
    const Term renamed = rename(test);
    terms.walk({renamed}, [&](Term term) { return is_known = is_known && term != unknown; });
    if (is_known) collect_tests(renamed, terms, passed);
  }
}

std::set<Integer> bounds_for(SymbolicProgram& symbolic, const Step& entry) {
  const Terms& terms = symbolic.terms();
  std::set<Integer> near_entry;
  std::vector<Term> roots = entry.arguments;
  roots.push_back(entry.condition);
  terms.walk(roots, [&](Term term) {
    if (const Integer* const literal = terms.literal(term)) near_entry.insert({*literal, *literal + 1, *literal - 1});
    // The items of a string or a table are no bounds.
    return terms[term].op != Op::construct || terms[term].index != cons_constructor;
  });
  std::set<Integer> bounds = literals_near(symbolic, entry.to);
  bounds.insert({-1, 0, 1});
  if (near_entry.size() <= most_bounds) bounds.merge(near_entry);
  return bounds;
}

}  // namespace

void collect_tests(Term condition, Terms& terms, std::vector<Term>& tests) {
  terms.walk({condition}, [&](Term term) {
    const Op op = terms[term].op;
    if (op > Op::disjunction && op != Op::returns && op != Op::is_integer && terms.weight(term) <= heaviest_test &&
        !contains(tests, term))
      tests.push_back(assuming_returns(term, terms));
    return op >= Op::negation && op <= Op::disjunction;
  });
}

std::vector<Term> plain_candidates(SymbolicProgram& symbolic, Index function) {
  Terms& terms = symbolic.terms();
  std::vector<Place> places;
  for (const Type type : symbolic.type_of(function).parameters)
    places.push_back({terms.parameter(count_of(places)), type});
  ArgumentStatements statements(std::move(places), terms);
  statements.add_plain(literals_near(symbolic, function));
  for (const Step& step : symbolic.execution(function).steps) {
    terms.walk({symbolic.through_wrappers(step.condition)}, [&](Term term) {
      for (const Term side :
           terms[term].op == Op::equal || terms[term].op == Op::at_most ? terms[term].operands : std::vector<Term>()) {
        const Node& value = terms[symbolic.through_wrappers(side)];
        if (value.op == Op::modulo && terms.literal(value.operands[1]) != nullptr)
          statements.add_below(value.operands[1]);
      }
      return terms[term].op >= Op::negation && terms[term].op <= Op::disjunction;
    });
  }
  std::vector<Term> tests;
  for (const Step& step : symbolic.execution(function).steps) collect_tests(step.condition, terms, tests);
  for (const Term test : tests) {
    if (terms[test].op == Op::at_most && !terms.has_result(test)) statements.add_test(test);
  }
  return std::move(statements.all);
}

std::map<Index, std::vector<Term>> candidates_before(const Step& entry, const Aims& aims, SymbolicProgram& symbolic) {
  Terms& terms = symbolic.terms();
  const Index component = symbolic.calls().component_of(entry.to);
  const std::vector<Step> steps = symbolic.recursive_steps(component);
  const Parameters relevant = relevant_parameters(aims, steps, terms);
  std::map<Index, std::vector<Term>> tests;
  std::vector<Term> on_the_way;
  collect_tests(entry.condition, terms, on_the_way);
  pass_tests(on_the_way, entry, terms, tests[entry.to]);
  for (const auto& [function, aim] : aims)
    terms[aim].op == Op::is_integer ? tests[function].push_back(aim) : collect_tests(aim, terms, tests[function]);
  for (int round = 0; round < 2; ++round) {
    for (const Step& step : steps) {
      if (step.to != step.from && tests[step.from].size() <= most_tests)
        pass_tests(tests[step.from], step, terms, tests[step.to]);
    }
  }
  const std::set<Integer> bounds = bounds_for(symbolic, entry);
  std::map<Index, std::vector<Term>> all;
  for (const Index function : symbolic.calls().functions_of(component)) {
    ArgumentStatements statements(places_in(function, relevant, symbolic), terms);
    statements.add_plain(literals_near(symbolic, function));
    statements.add_bounds(bounds);
    statements.add_data();
    for (const Term test : tests[function].size() <= most_tests ? tests[function] : std::vector<Term>())
      statements.add_test(test);
    all[function] = std::move(statements.all);
    for (const Index h : symbolic.calls().hints_of(function)) {
      const Hint& hint = symbolic.program().hints[h];
      for (const Term claim : hint.kind == Hint::Kind::invariant ? claims_of(hint, symbolic) : std::vector<Term>()) {
        for (const Term part : terms.conjuncts(claim)) all[function].push_back(part);
      }
    }
  }
  return all;
}

}  // namespace descent

#include "descent/analyzer/facts/invariant_candidates.hpp"

#include "descent/analyzer/inputs/small_inputs.hpp"

namespace descent {
namespace {

constexpr std::size_t most_argument_places = 9;
constexpr std::size_t most_constructors_tested = 8;
constexpr std::size_t most_tests = 40;
constexpr std::size_t most_bounds = 24;
constexpr Index heaviest_test = 40;
constexpr Index unknown_parameter = 1U << 20U;

/// A parameter, or a field of one that is always the same kind of record.
struct ArgumentPlace {
  Term term;
  Shapes::Shape shape;
};

class Candidates {
 public:
  Candidates(SymbolicProgram& symbolic, Index function, bool has_fields)
      : terms_(symbolic.terms()), shapes_(symbolic.shapes()) {
    for (Index p = 0; p < symbolic.program().functions[function].arity() && p < most_argument_places; ++p)
      places_.push_back({terms_.parameter(p), shapes_.parameter(function, p)});
    for (std::size_t next = 0; next < places_.size(); ++next) {
      const ArgumentPlace place = places_[next];
      const auto constructors = shapes_.constructors(place.shape);
      if (shapes_.is_number(place.shape)) numbers_.push_back(place.term);
      if (!has_fields || constructors.size() != 1) continue;
      const auto& [record, fields] = *constructors.begin();
      add(terms_.is_constructor(record, place.term));
      for (Index i = 0; i < fields.size() && places_.size() < most_argument_places; ++i)
        places_.push_back({terms_.field(record, i, place.term), fields[i]});
    }
  }

  /// Simple ones first, since they are the last to be dropped as needless.
  void add_plain(const std::set<Integer>& literals) {
    for (const Term number : numbers_) add(terms_.is_integer(number));
    for (const int bound : {0, 1, 2}) {
      for (const Term number : numbers_) add(terms_.at_most(terms_.integer(bound), number));
    }
    for_each_pair([&](Term a, Term b) { add(terms_.at_most(a, b)); });
    for (const Term number : numbers_) add_plain(number, literals);
    for (const ArgumentPlace& place : places_) {
      const auto constructors = shapes_.constructors(place.shape);
      for (const auto& [constructor, fields] : constructors) {
        if (fields.empty() && constructors.size() <= most_constructors_tested)
          add(terms_.negation(terms_.is_constructor(constructor, place.term)));
      }
    }
  }

  void add_bounds(const std::set<Integer>& literals) {
    for_each_pair([&](Term a, Term b) { add({terms_.less(a, b), terms_.at_most(a, terms_.add(b, 1))}); });
    for (const Integer& literal : literals) {
      for (const Term number : numbers_)
        add({terms_.at_most(terms_.integer(literal), number), terms_.at_most(number, terms_.integer(literal))});
    }
  }

  void add_data() {
    for (const ArgumentPlace& place : places_) {
      const auto constructors = shapes_.constructors(place.shape);
      for (const auto& entry : constructors) {
        const Term has_it = terms_.is_constructor(entry.first, place.term);
        if (constructors.size() <= most_constructors_tested) add({has_it, terms_.negation(has_it)});
      }
      if (!constructors.contains(cons_constructor)) continue;
      for (const Term number : numbers_)
        add({terms_.at_most(number, terms_.length(place.term)), terms_.at_most(terms_.length(place.term), number)});
      if (!shapes_.is_number(constructors.at(cons_constructor)[0])) continue;
      for (const int bound : {0, 1, 2}) add(terms_.items_at_least(place.term, terms_.integer(bound)));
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
  void add(Term candidate) {
    if (candidate != Terms::always && seen_.insert(candidate).second) all.push_back(candidate);
  }
  void add(std::initializer_list<Term> candidates) {
    for (const Term candidate : candidates) add(candidate);
  }

  void add_plain(Term number, const std::set<Integer>& literals) {
    const Term zero = terms_.integer(0);
    add({terms_.at_most(number, zero), terms_.less(number, zero), terms_.negation(terms_.equal(number, zero))});
    std::set<Integer> moduli{2};
    for (const Integer& literal : literals) {
      if (literal > 2 && literal <= 16 && moduli.size() < 3) moduli.insert(literal);
    }
    for (const Integer& modulus : moduli) {
      const Term remainder = terms_.arithmetic(Op::modulo, number, terms_.integer(modulus));
      add({terms_.equal(remainder, zero), terms_.equal(remainder, terms_.integer(1))});
    }
  }

  template <class Visit>
  void for_each_pair(Visit visit) {
    for (const Term a : numbers_) {
      for (const Term b : numbers_) visit(a, b);
    }
  }

  Terms& terms_;
  const Shapes& shapes_;
  std::vector<ArgumentPlace> places_;
  std::vector<Term> numbers_;
  std::set<Term> seen_;
};

void collect_tests(Term condition, Terms& terms, std::vector<Term>& tests) {
  terms.walk({condition}, [&](Term term) {
    const Op op = terms[term].op;
    if (op > Op::disjunction && op != Op::returns && op != Op::is_integer && terms.weight(term) <= heaviest_test &&
        tests.size() < most_tests && !contains(tests, term))
      tests.push_back(assuming_returns(term, terms));
    return op >= Op::negation && op <= Op::disjunction;
  });
}

/// The tests that are about the step's arguments alone, as the callee would write them.
void pass_tests(const std::vector<Term>& tests, const Step& step, Terms& terms, std::vector<Term>& passed) {
  Substitution rename(
      terms, std::vector<Term>(terms.program().functions[step.from].arity(), terms.parameter(unknown_parameter)));
  for (Index i = count_of(step.arguments); i-- > 0;) {
    if (terms.literal(step.arguments[i]) == nullptr) rename.replace(step.arguments[i], terms.parameter(i));
  }
  for (const Term test : std::vector(tests)) {
    bool is_known = true;
    const Term renamed = rename(test);
    terms.walk({renamed}, [&](Term term) {
      return is_known = is_known && (terms[term].op != Op::parameter || terms[term].index != unknown_parameter);
    });
    if (is_known) collect_tests(renamed, terms, passed);
  }
}

std::set<Integer> bounds_for(SymbolicProgram& symbolic, const Step& entry) {
  const Terms& terms = symbolic.terms();
  std::set<Integer> bounds{-1, 0, 1};
  std::vector<Term> roots = entry.arguments;
  roots.push_back(entry.condition);
  terms.walk(roots, [&](Term term) {
    if (const Integer* const literal = terms.literal(term); literal != nullptr && bounds.size() < most_bounds)
      bounds.insert({*literal, *literal + 1, *literal - 1});
    return true;
  });
  bounds.merge(literals_near(symbolic, entry.to));
  return bounds;
}

}  // namespace

std::vector<Term> tests_at_entry(const Step& entry, Terms& terms) {
  std::vector<Term> tests;
  std::vector<Term> passed;
  collect_tests(entry.condition, terms, tests);
  pass_tests(tests, entry, terms, passed);
  return passed;
}

std::vector<Term> plain_candidates(SymbolicProgram& symbolic, Index function) {
  Candidates candidates(symbolic, function, false);
  candidates.add_plain(literals_near(symbolic, function));
  std::vector<Term> tests;
  for (const Index site : symbolic.sites_of(function))
    collect_tests(symbolic.step(site).condition, symbolic.terms(), tests);
  for (const Term test : tests) {
    if (symbolic.terms()[test].op == Op::at_most && !symbolic.terms().has_result(test)) candidates.add_test(test);
  }
  return std::move(candidates.all);
}

std::map<Index, std::vector<Term>> invariant_candidates(SymbolicProgram& symbolic, const Step& entry) {
  Terms& terms = symbolic.terms();
  const Index component = symbolic.components().of[entry.to];
  std::map<Index, std::vector<Term>> tests;
  tests[entry.to] = tests_at_entry(entry, terms);
  for (int round = 0; round < 2; ++round) {
    for (const Index function : symbolic.functions_of(component)) {
      for (const Index site : symbolic.sites_of(function)) {
        const Step& step = symbolic.step(site);
        if (symbolic.components().of[step.to] != component) continue;
        collect_tests(step.condition, terms, tests[function]);
        if (step.to != function) pass_tests(tests[function], step, terms, tests[step.to]);
      }
    }
  }
  const std::set<Integer> bounds = bounds_for(symbolic, entry);
  std::map<Index, std::vector<Term>> all;
  for (const Index function : symbolic.functions_of(component)) {
    Candidates candidates(symbolic, function, true);
    candidates.add_plain(literals_near(symbolic, function));
    candidates.add_bounds(bounds);
    candidates.add_data();
    for (const Term test : tests[function]) candidates.add_test(test);
    all[function] = std::move(candidates.all);
  }
  return all;
}

}  // namespace descent

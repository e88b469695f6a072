#include "descent/analyzer/abstraction/summary_candidates.hpp"

#include <set>

#include "descent/analyzer/abstraction/membership.hpp"
#include "descent/analyzer/abstraction/well_formed.hpp"

namespace descent {
namespace {

// Candidates grow with the square of these.
constexpr Index most_parameters_in_pairs = 5;
constexpr Index most_outcomes = 4;
constexpr Index most_literals = 4;
constexpr Index most_functions_followed = 12;

/// What a function's results look like, following its tail calls.
struct ResultShape {
  std::set<Index> constructors;
  bool has_numbers = false;
  bool has_unknowns = false;
};

ResultShape result_shape(SymbolicProgram& symbolic, Index function) {
  const Terms& terms = symbolic.terms();
  ResultShape shape;
  std::vector<Index> followed{function};
  for (Index i = 0; i < followed.size() && i < most_functions_followed; ++i) {
    std::vector<Term> values;
    for (const Return& way : symbolic.returns(followed[i])) values.push_back(way.value);
    terms.walk(values, [&](Term term) {
      const Node& node = terms[term];
      if (node.op == Op::construct && terms.program().constructors[node.index].kind != Constructor::Kind::stuck) {
        shape.constructors.insert(node.index);
      }
      if (node.op == Op::result && !contains(followed, node.index)) followed.push_back(node.index);
      shape.has_numbers = shape.has_numbers || terms.is_arithmetic(term);
      shape.has_unknowns = shape.has_unknowns || node.op == Op::parameter || node.op == Op::field;
      return node.op == Op::choice;
    });
  }
  return shape;
}

class CandidateMaker {
 public:
  CandidateMaker(SymbolicProgram& symbolic, Index function)
      : symbolic_(symbolic),
        terms_(symbolic.terms()),
        program_(symbolic.program()),
        function_(function),
        parameters_(terms_.parameters(program_.functions[function].arity())),
        result_(terms_.parameter(count_of(parameters_))),
        zero_(terms_.integer(0)),
        shape_(result_shape(symbolic, function)) {
    for (const Index constructor : shape_.constructors) {
      if (arity(constructor) == 0 && outcomes_.size() < most_outcomes) outcomes_.push_back(constructor);
    }
    is_predicate_ = !shape_.has_numbers && !shape_.has_unknowns && outcomes_.size() == shape_.constructors.size();
    survey_body();
  }

  std::vector<Term> make(Rung rung) {
    add_bounds(Op::size);
    if (is_predicate_ || powers_of(rung).beyond_graphs) add_consequences_of_outcomes(Op::size);
    if (!is_predicate_ && powers_of(rung).beyond_graphs && parameters_.size() == 1)
      add(terms_.either(terms_.at_most(terms_.size(parameters_[0]), zero_),
                        terms_.less(terms_.size(result_), terms_.size(parameters_[0]))));
    if (powers_of(rung).derived_measures) {
      if (has_lists_) add_bounds(Op::length);
      if (has_lists_ && is_predicate_) add_consequences_of_outcomes(Op::length);
      // They hold only of the few functions of a rewrite system that never get stuck.
      if (!program_.is_rewrite_system() || powers_of(rung).beyond_graphs) add_lower_bounds();
      if (uses_numbers_) add_integer_bounds();
      if (uses_numbers_ && has_lists_ && !is_predicate_) add_bounds_by_counts();
    }
    if (powers_of(rung).beyond_graphs && program_.is_rewrite_system()) {
      for (const Term candidate :
           well_formed_candidates(symbolic_, function_, is_predicate_ ? outcomes_ : std::vector<Index>()))
        add(candidate);
      for (const Term candidate : membership_candidates(symbolic_, function_)) add(candidate);
    }

    return std::move(candidates_);
  }

 private:
  [[nodiscard]] Index arity(Index constructor) const { return program_.constructors[constructor].arity; }
  Term measure(Op op, Term of) { return op == Op::size ? terms_.size(of) : terms_.length(of); }
  void add(Term candidate) {
    if (candidate != Terms::always && !contains(candidates_, candidate)) candidates_.push_back(candidate);
  }

  void survey_body() {
    terms_.walk(symbolic_.body_terms(function_), [&](Term term) {
      const Node& node = terms_[term];
      const bool is_stuck =
          node.op == Op::construct && program_.constructors[node.index].kind == Constructor::Kind::stuck;
      if ((node.op == Op::construct || node.op == Op::is_constructor) && !is_stuck && arity(node.index) > 1)
        has_lists_ = true;
      if (node.op == Op::is_integer || terms_.is_arithmetic(term)) uses_numbers_ = true;
      const Integer* const literal = terms_.literal(term);
      if (literal != nullptr && literals_.size() < most_literals && *literal != 0 && *literal != 1)
        literals_.insert(*literal);
      return true;
    });
  }

  template <class Visit>
  void for_each_ordered_pair(Visit visit) {
    if (parameters_.size() > most_parameters_in_pairs) return;
    for (const Term p : parameters_) {
      for (const Term q : parameters_) {
        if (p != q) visit(p, q);
      }
    }
  }

  /// The result, or its components if it is always the same kind of record.
  std::vector<Term> components() {
    std::vector<Term> fields;
    if (shape_.constructors.size() != 1) return fields;
    const Index record = *shape_.constructors.begin();
    if (record == cons_constructor || arity(record) < 2 || arity(record) > most_parameters_in_pairs) return fields;
    for (Index i = 0; i < arity(record); ++i) fields.push_back(terms_.field(record, i, result_));
    return fields;
  }

  void add_bounds(Op op) {
    add_upper_bounds(op, measure(op, result_));
    const std::vector<Term> fields = components();
    if (fields.empty()) return;
    Term total = zero_;
    for (const Term field : fields) {
      add_upper_bounds(op, measure(op, field));
      total = terms_.add(total, measure(op, field));
      for (const Term p : parameters_) {
        // Splitting a list of two or more leaves both halves shorter.
        const Term is_short = terms_.at_most(measure(op, p), terms_.integer(1));
        if (op == Op::length) add(terms_.either(is_short, terms_.less(measure(op, field), measure(op, p))));
      }
    }
    add_upper_bounds(op, total);
  }

  void add_upper_bounds(Op op, Term amount) {
    const Term is_zero = terms_.at_most(amount, zero_);
    add(is_zero);
    if (is_predicate_) return;
    Term all = zero_;
    for (const Term p : parameters_) {
      const Term bound = measure(op, p);
      add(terms_.less(amount, bound));
      add(terms_.either(terms_.less(amount, bound), is_zero));
      add(terms_.at_most(amount, bound));
      add(terms_.at_most(amount, terms_.add(bound, 1)));
      if (op == Op::length && amount == terms_.length(result_)) add(terms_.at_most(terms_.size(result_), bound));
      all = terms_.add(all, bound);
    }
    for_each_ordered_pair([&](Term p, Term q) {
      const Term a = measure(op, p);
      const Term b = measure(op, q);
      add(terms_.either(terms_.at_most(amount, terms_.subtract(a, b)), is_zero));
      if (q < p) return;
      add(terms_.either(terms_.at_most(amount, a), terms_.at_most(amount, b)));
      add(terms_.at_most(amount, terms_.add(a, b)));
      add(terms_.at_most(amount, terms_.add(terms_.add(a, b), 1)));
    });
    add(terms_.at_most(amount, all));
    add(terms_.at_most(amount, terms_.add(all, 1)));
  }

  void add_consequences_of_outcomes(Op op) {
    for (const Index outcome : outcomes_) {
      const auto add_consequence = [&](Term fact) {
        add(terms_.implies(terms_.is_constructor(outcome, result_), fact));
      };
      for (const Term p : parameters_) {
        add_consequence(terms_.less(zero_, measure(op, p)));
        add_consequence(terms_.at_most(measure(op, p), zero_));
      }
      for_each_ordered_pair([&](Term p, Term q) {
        add_consequence(terms_.less(measure(op, p), measure(op, q)));
        add_consequence(terms_.at_most(measure(op, p), measure(op, q)));
        if (q < p) add_consequence(terms_.negation(terms_.equal(measure(op, p), measure(op, q))));
      });
    }
  }

  /// For functions that take or drop a given number of items.
  void add_bounds_by_counts() {
    const Term length = terms_.length(result_);
    for (const Term count : parameters_) add(terms_.at_most(length, terms_.size(count)));
    for_each_ordered_pair([&](Term count, Term list) {
      add(terms_.at_most(length, terms_.size(terms_.subtract(terms_.length(list), terms_.size(count)))));
    });
  }

  void add_lower_bounds() {
    if (is_predicate_) return;
    for (const Op op : {Op::size, Op::length}) {
      if (op == Op::length && !has_lists_) continue;
      for (const Term p : parameters_) {
        add(terms_.less(measure(op, p), measure(op, result_)));
        add(terms_.at_most(measure(op, p), measure(op, result_)));
        if (op == Op::length) add(terms_.at_most(measure(op, p), terms_.size(result_)));
      }
    }
  }

  void add_integer_bounds() {
    if (is_predicate_) {
      for (const Index outcome : outcomes_) {
        const Term has_outcome = terms_.is_constructor(outcome, result_);
        for_each_ordered_pair([&](Term p, Term q) {
          add(terms_.implies(has_outcome, terms_.less(p, q)));
          add(terms_.implies(has_outcome, terms_.at_most(p, q)));
        });
      }
      return;
    }
    add(terms_.is_integer(result_));
    std::set<Integer> offsets{-1, 0, 1};
    for (const Integer& literal : literals_) offsets.insert({literal, 0 - literal});
    std::vector<Term> bases = parameters_;
    bases.push_back(zero_);
    for (const Term base : bases) {
      for (const Integer& offset : offsets) {
        const Term bound = offset < 0 ? terms_.subtract(base, terms_.integer(0 - offset))
                                      : (offset == 0 ? base : terms_.add(base, offset));
        add(terms_.at_most(bound, result_));
        add(terms_.at_most(result_, bound));
      }
    }
  }

  SymbolicProgram& symbolic_;
  Terms& terms_;
  const Program& program_;
  Index function_;
  std::vector<Term> parameters_;
  Term result_;
  Term zero_;
  ResultShape shape_;
  std::vector<Index> outcomes_;
  bool is_predicate_ = false;
  bool has_lists_ = false;
  bool uses_numbers_ = false;
  std::set<Integer> literals_;
  std::vector<Term> candidates_;
};

}  // namespace

std::vector<Term> summary_candidates(SymbolicProgram& symbolic, Index function, Rung rung) {
  return CandidateMaker(symbolic, function).make(rung);
}

}  // namespace descent

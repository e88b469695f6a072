#include "descent/analyzer/abstraction/well_formed.hpp"

#include "descent/analyzer/symbolic/usage.hpp"

namespace descent {
namespace {

constexpr Index most_parameters = 3;

/// A kind of number or list: one constructor that links, and one constant that ends.
struct Chain {
  Index link;
  Index end;
};

std::optional<Chain> chain_among(const std::set<Index>& constructors, const Program& program) {
  std::vector<Index> links;
  std::vector<Index> ends;
  for (const Index constructor : constructors) {
    if (program.constructors[constructor].kind != Constructor::Kind::stuck)
      (program.constructors[constructor].arity == 0 ? ends : links).push_back(constructor);
  }
  return links.size() == 1 && ends.size() == 1 ? std::optional(Chain{links[0], ends[0]}) : std::nullopt;
}

class Maker {
 public:
  Maker(SymbolicProgram& symbolic, Index function)
      : terms_(symbolic.terms()),
        program_(symbolic.program()),
        result_(terms_.parameter(program_.functions[function].arity())) {
    std::vector<std::set<Index>> tested;
    for (Index p = 0; p < program_.functions[function].arity(); ++p) {
      tested.push_back(usage_of(symbolic, function, p).whole);
      chains_.push_back(chain_among(tested.back(), program_));
    }
    // A parameter that is never tested for its end is taken to be like a neighbour with the same link.
    for (Index p = 0; p < chains_.size(); ++p) {
      for (const std::optional<Chain>& other : std::vector(chains_)) {
        if (other && tested[p] == std::set{other->link}) chains_[p] = other;
      }
    }
    std::set<Index> built;
    for (const Return& way : symbolic.returns(function)) {
      if (terms_[way.value].op == Op::construct) built.insert(terms_[way.value].index);
    }
    result_chain_ = chain_among(built, program_);
    for (const std::optional<Chain>& chain : chains_) {
      if (!result_chain_) result_chain_ = chain;
    }
  }

  std::vector<Term> make(const std::vector<Index>& outcomes) {
    if (chains_.size() > most_parameters || !result_chain_) return {};
    for (Index p = 0; p < chains_.size(); ++p) {
      if (chains_[p]) premise_ = terms_.both(premise_, is_chain(*chains_[p], terms_.parameter(p)));
      amounts_.push_back(amount(chains_[p].value_or(*result_chain_), terms_.parameter(p)));
    }
    outcomes.empty() ? add_for_value(*result_chain_) : add_for_predicate(outcomes);
    return std::move(candidates_);
  }

 private:
  Term is_chain(Chain chain, Term value) { return terms_.is_chain(chain.link, chain.end, value); }
  Term amount(Chain chain, Term value) {
    return program_.constructors[chain.link].arity == 1 ? terms_.size(value) : terms_.length(value);
  }
  Term twice(Term term) { return terms_.arithmetic(Op::multiply, terms_.integer(2), term); }
  Term is_even(Term term) {
    return terms_.at_most(terms_.arithmetic(Op::modulo, term, terms_.integer(2)), terms_.integer(0));
  }
  void add(Term conclusion, Term condition = Terms::always) {
    candidates_.push_back(terms_.implies(terms_.both(premise_, condition), conclusion));
  }

  void add_for_predicate(const std::vector<Index>& outcomes) {
    Term some_outcome = Terms::never;
    for (const Index outcome : outcomes) {
      const Term has_outcome = terms_.is_constructor(outcome, result_);
      some_outcome = terms_.either(some_outcome, has_outcome);
      for (Index p = 0; p < chains_.size(); ++p) {
        if (chains_[p]) candidates_.push_back(terms_.implies(has_outcome, is_chain(*chains_[p], terms_.parameter(p))));
        if (chains_.size() == 1) add(has_outcome, is_even(amounts_[p]));
        for (Index q = 0; q < chains_.size(); ++q) {
          if (p != q) add(has_outcome, terms_.less(amounts_[p], amounts_[q]));
          if (p < q) add(has_outcome, terms_.equal(amounts_[p], amounts_[q]));
        }
      }
    }
    add(some_outcome);
  }

  void add_for_value(Chain chain) {
    Term accumulators_too = Terms::always;
    for (Index p = 0; p < chains_.size(); ++p) {
      if (!chains_[p]) accumulators_too = terms_.both(accumulators_too, is_chain(chain, terms_.parameter(p)));
    }
    add(is_chain(chain, result_));
    add(is_chain(chain, result_), accumulators_too);
    const Term value = amount(chain, result_);
    // A result that is well formed was not stuck anywhere, whatever the arguments were.
    const auto add_unless_stuck = [&](Term conclusion) {
      candidates_.push_back(terms_.implies(is_chain(chain, result_), conclusion));
    };
    for (const Term a : amounts_) {
      if (amounts_.size() == 1) add(terms_.both(is_chain(chain, result_), terms_.at_most(a, twice(value))), is_even(a));
      add_unless_stuck(terms_.at_most(a, value));
      add(terms_.less(a, value));
      add(terms_.at_most(a, value));
      add(terms_.at_most(twice(a), value));
      add(terms_.at_most(a, terms_.add(twice(value), 1)));
      add(terms_.at_most(twice(value), a));
      add(terms_.at_most(value, twice(a)));
      for (const Term b : amounts_) {
        if (a == b) continue;
        if (a < b) add_unless_stuck(terms_.at_most(terms_.add(a, b), value));
        add(terms_.at_most(terms_.add(a, b), value));
        add(terms_.at_most(terms_.add(twice(a), b), value));
        add(terms_.at_most(terms_.subtract(a, b), value));
        add(terms_.at_most(a, value), terms_.both(accumulators_too, terms_.at_most(terms_.integer(1), b)));
        add(terms_.at_most(twice(a), value), terms_.both(accumulators_too, terms_.at_most(terms_.integer(2), b)));
      }
    }
  }

  Terms& terms_;
  const Program& program_;
  Term result_;
  std::vector<std::optional<Chain>> chains_;
  std::optional<Chain> result_chain_;
  std::vector<Term> amounts_;
  Term premise_ = Terms::always;
  std::vector<Term> candidates_;
};

}  // namespace

std::vector<Term> well_formed_candidates(SymbolicProgram& symbolic, Index function,
                                         const std::vector<Index>& outcomes) {
  return Maker(symbolic, function).make(outcomes);
}

}  // namespace descent

// The condition is a conjunction, found by elimination: guess many simple statements that are true of
// the samples, and drop those that one turn of the cycle does not preserve.
#include "descent/analyzer/loops/recurrence.hpp"

#include <stdexcept>
#include "descent/analyzer/logic/minimal_subset.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"

namespace descent {
namespace {

constexpr std::size_t most_places = 6;
constexpr std::size_t most_guards = 40;

class RecurrenceSearch {
 public:
  RecurrenceSearch(Reasoner& reasoner, const std::vector<std::vector<Index>>& cycles,
                   const std::vector<Invocation>& samples)
      : reasoner_(reasoner), terms_(reasoner.terms()), rung_(rung_for_recurrences(reasoner.program())) {
    for (const std::vector<Index>& sites : cycles) {
      const Step& cycle = cycles_.emplace_back(compose_sites(reasoner.symbolic(), sites));
      roots_.insert(roots_.end(), cycle.arguments.begin(), cycle.arguments.end());
      roots_.push_back(cycle.condition);
    }
    for (const Invocation& sample : samples) samples_.emplace_back(terms_, sample.arguments);
  }

  std::optional<Recurrence> find() {
    guess();
    if (!forces_cycle(guesses_)) return std::nullopt;
    while (drop_unpreserved(guesses_)) {
    }
    if (!forces_cycle(guesses_)) return std::nullopt;
    // The fewer statements, the easier the proof is to read. The guards came first, so they go last.
    const Term condition = terms_.all(minimal_subset(
        guesses_, [&](std::vector<Term> fewer) { return forces_cycle(fewer) && !drop_unpreserved(fewer); }));
    require_consistent(condition);
    return Recurrence{condition, trusted_helpers()};
  }

 private:
  /// From a contradiction anything follows. Real calls satisfy these facts, so one can only come from a false axiom.
  void require_consistent(Term condition) {
    const std::unique_ptr<Prover> prover = reasoner_.prover_for(roots_, rung_);
    prover->assume(terms_.all(guesses_));
    for (const Step& cycle : cycles_) {
      prover->mention(cycle.condition);
      prover->mention(Substitution(terms_, cycle.arguments)(condition));
    }
    if (prover->is_contradictory()) throw std::logic_error("facts that a real call satisfies contradict each other");
  }

  [[nodiscard]] std::vector<Index> trusted_helpers() const {
    std::vector<Index> helpers;
    for (const Step& cycle : cycles_) {
      for (const Term condition : terms_.conjuncts(cycle.condition)) {
        if (is_assumed(condition)) helpers.push_back(terms_[terms_[condition].operands[0]].index);
      }
    }
    sort_unique(helpers);
    return helpers;
  }

  [[nodiscard]] bool is_assumed(Term condition) const {
    return terms_[condition].op == Op::returns && terms_.program().is_rewrite_system();
  }

  void consider(Term statement) {
    const bool is_true = std::all_of(samples_.begin(), samples_.end(),
                                     [&](Evaluation& sample) { return sample.plainly_holds(statement); });
    if (is_true && statement != Terms::always && !contains(guesses_, statement)) guesses_.push_back(statement);
  }

  void consider_range(Term quantity) {
    std::vector<Integer> values;
    for (Evaluation& sample : samples_) values.push_back(sample(quantity).number());
    const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
    consider(terms_.at_most(terms_.integer(*least), quantity));
    consider(terms_.at_most(quantity, terms_.integer(*greatest)));
  }

  void guess() {
    std::vector<Term> places = terms_.parameters(reasoner_.program().functions[cycles_.front().from].arity());
    std::set<Integer> moduli{2};
    terms_.walk(roots_, [&](Term term) {
      const Node& node = terms_[term];
      if (terms_.has_result(term)) return true;
      if (node.op > Op::disjunction && guesses_.size() < most_guards) {
        consider(term);
        consider(terms_.negation(term));
      }
      if (node.op == Op::field && places.size() < most_places) places.push_back(term);
      const bool steps_by_literal = node.op == Op::modulo || node.op == Op::add || node.op == Op::subtract;
      const Integer* const literal = steps_by_literal ? terms_.literal(node.operands[1]) : nullptr;
      if (literal != nullptr && *literal > 2 && moduli.size() < 3) moduli.insert(*literal);
      return true;
    });
    std::vector<Term> quantities;
    for (const Term place : places) {
      const Value first = samples_.front()(place);
      consider(terms_.is_constructor(first.constructor(), place));
      if (quantities.size() >= most_places) continue;
      quantities.push_back(first.is_integer() ? place : terms_.size(place));
      if (!first.is_integer()) guess_shape(place, first, quantities);
      for (const Integer& modulus : moduli) {
        const Term remainder = terms_.arithmetic(Op::modulo, quantities.back(), terms_.integer(modulus));
        consider(terms_.equal(remainder, terms_.integer(samples_.front()(remainder).number())));
      }
    }
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      consider_range(quantities[i]);
      for (std::size_t j = 0; j < i; ++j) {
        consider_range(terms_.subtract(quantities[j], quantities[i]));
        consider_range(terms_.add(quantities[j], quantities[i]));
      }
    }
  }

  /// Helpers of a rewrite system get stuck on anything but a well-formed number or list.
  void guess_shape(Term place, const Value& first, std::vector<Term>& quantities) {
    Value longest = first;
    for (Evaluation& sample : samples_) {
      if (longest.fields().empty()) longest = sample(place);
    }
    if (longest.fields().empty()) return;
    const Value* end = &longest;
    while (end->constructor() == longest.constructor()) end = &end->fields().back();
    const bool is_stuck = reasoner_.program().constructors[longest.constructor()].kind == Constructor::Kind::stuck;
    if (end->is_integer() || !end->fields().empty() || is_stuck) return;
    consider(terms_.is_chain(longest.constructor(), end->constructor(), place));
    if (longest.fields().size() > 1) quantities.back() = terms_.length(place);
  }

  bool drop_unpreserved(std::vector<Term>& statements) {
    const std::size_t before = statements.size();
    for (const Step& cycle : cycles_) {
      const std::unique_ptr<Prover> prover = reasoner_.prover_for(roots_, rung_);
      prover->assume(terms_.both(terms_.all(statements), cycle.condition));
      const std::vector<bool> preserved = prover->proves_each(Substitution(terms_, cycle.arguments)(statements));
      std::size_t position = 0;
      std::erase_if(statements, [&](Term) { return !preserved[position++]; });
    }
    return statements.size() < before;
  }

  // Rewriting has no errors, so a call that is reached either returns or never ends itself. Its return may
  // be assumed, but only once the conditions before it, which say that it is reached, have been proved.
  bool forces_cycle(const std::vector<Term>& statements) {
    const std::unique_ptr<Prover> prover = reasoner_.prover_for(roots_, rung_);
    prover->assume(terms_.all(statements));
    Term some_cycle = Terms::never;
    for (const Step& cycle : cycles_) {
      const std::vector<Term> conditions = terms_.conjuncts(cycle.condition);
      Term goes_round = Terms::always;
      for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition) {
        goes_round =
            is_assumed(*condition) ? terms_.implies(*condition, goes_round) : terms_.both(*condition, goes_round);
      }
      some_cycle = terms_.either(some_cycle, goes_round);
    }
    return prover->proves(some_cycle);
  }

  Reasoner& reasoner_;
  Terms& terms_;
  std::vector<Step> cycles_;
  std::vector<Term> roots_;
  Rung rung_;
  std::vector<Evaluation> samples_;
  std::vector<Term> guesses_;
};

}  // namespace

Step compose_sites(SymbolicProgram& symbolic, const std::vector<Index>& sites) {
  Step whole = symbolic.step(sites.front());
  for (std::size_t i = 1; i < sites.size(); ++i) whole = symbolic.compose(whole, symbolic.step(sites[i]));
  return whole;
}

std::optional<Recurrence> find_recurrent_condition(Reasoner& reasoner, const std::vector<std::vector<Index>>& cycles,
                                                   const std::vector<Invocation>& samples) {
  try {
    return RecurrenceSearch(reasoner, cycles, samples).find();
  } catch (const Undetermined&) {
    return std::nullopt;
  }
}

}  // namespace descent

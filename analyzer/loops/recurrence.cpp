// The condition is a conjunction, found by elimination: guess many simple statements that are true of
// the samples, and drop those that one turn of the cycle does not preserve.
#include "descent/analyzer/loops/recurrence.hpp"

#include <stdexcept>
#include "descent/analyzer/facts/invariants.hpp"
#include "descent/analyzer/logic/minimal_subset.hpp"
#include "descent/analyzer/measures/folds.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"

namespace descent {
namespace {

constexpr std::size_t most_places = 6;
constexpr std::size_t most_guards = 40;
constexpr std::size_t most_common_parts = 30;
/// Data that grows where a helper walks it takes more calls on each turn, and no number of them is enough.
constexpr std::size_t most_calls_followed = 60;
constexpr std::ptrdiff_t most_guides = 4;

bool is_assumed(Term condition, const Terms& terms) {
  return terms[condition].op == Op::returns && terms.program().is_rewrite_system();
}

// Rewriting has no errors, so a call that is reached either returns or never ends itself. Its return may
// be assumed, but only once the conditions before it, which say that it is reached, have been proved.
Term some_cycle(const std::vector<Step>& cycles, Term on_arrival, Terms& terms) {
  std::vector<Term> ways;
  for (const Step& cycle : cycles) {
    const std::vector<Term> conditions = terms.conjuncts(cycle.condition);
    Term& goes_round = ways.emplace_back(Substitution(terms, cycle.arguments)(on_arrival));
    for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition)
      goes_round =
          is_assumed(*condition, terms) ? terms.implies(*condition, goes_round) : terms.both(*condition, goes_round);
  }
  return terms.any(ways);
}

/// Those by which the condition holds of the guide, and those within them.
void add_calls_made(Term condition, const Invocation& guide, SymbolicProgram& symbolic, std::vector<Term>& calls) {
  Terms& terms = symbolic.terms();
  Evaluation run(terms, guide.arguments);
  std::set<Term> seen;
  for (std::vector<Term> pending{run.plainly_holds(condition) ? condition : Terms::always};
       !pending.empty() && calls.size() <= most_calls_followed;) {
    const Term formula = pending.back();
    pending.pop_back();
    const Node& node = terms[formula];
    if (!seen.insert(formula).second) continue;
    // The formula holds, and so does the branch that the run takes.
    for (const Term operand :
         node.op == Op::conjunction || node.op == Op::disjunction ? node.operands : std::vector<Term>()) {
      if (terms.has_result(operand) && run.plainly_holds(operand)) pending.push_back(operand);
    }
    if (node.op != Op::returns) continue;
    const Node& call = terms[node.operands[0]];
    if (terms.program().functions[call.index].role == Function::Role::unspecified || !symbolic.is_small(call.index))
      continue;
    if (!contains(calls, node.operands[0])) calls.push_back(node.operands[0]);
    pending.push_back(Substitution(terms, call.operands)(symbolic.returns(call.index).front().condition));
  }
}

class RecurrenceSearch {
 public:
  RecurrenceSearch(Reasoner& reasoner, const std::vector<std::vector<Index>>& cycles,
                   const std::vector<Invocation>& samples, Knowledge knowledge)
      : reasoner_(reasoner), terms_(reasoner.terms()), knowledge_(std::move(knowledge)) {
    for (const std::vector<Index>& sites : cycles) {
      const Step& cycle = cycles_.emplace_back(compose_sites(reasoner.symbolic(), sites));
      roots_.insert(roots_.end(), cycle.arguments.begin(), cycle.arguments.end());
      roots_.push_back(cycle.condition);
      roots_.push_back(reasoner.symbolic().through_wrappers(cycle.condition));
    }
    for (const Term call : knowledge_.followed) {
      for (const Term part :
           Substitution(terms_, terms_[call].operands)(reasoner.symbolic().body_terms(terms_[call].index)))
        roots_.push_back(part);
    }
    for (const Invocation& sample : samples) samples_.emplace_back(terms_, sample.arguments);
  }

  std::optional<Recurrence> find() {
    guess();
    if (!forces_cycle(guesses_)) return std::nullopt;
    guesses_ = preserved(guesses_);
    if (!forces_cycle(guesses_)) return std::nullopt;
    // The fewer statements, the easier the proof is to read. The guards came first, so they go last.
    const Term condition = terms_.all(minimal_subset(
        guesses_, [&](const std::vector<Term>& fewer) { return forces_cycle(fewer) && preserved(fewer) == fewer; }));
    require_consistent(condition);
    return Recurrence{condition, trusted_helpers()};
  }

 private:
  /// From a contradiction anything follows. Real calls satisfy these facts, so one can only come from a false axiom.
  void require_consistent(Term condition) {
    const std::unique_ptr<Prover> prover = reasoner_.prover(knowledge_, terms_.all(guesses_));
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
        if (is_assumed(condition, terms_)) helpers.push_back(terms_[terms_[condition].operands[0]].index);
      }
    }
    sort_unique(helpers);
    return helpers;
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
    // A product is known exactly where a factor equals a literal of the program.
    if (*least == *greatest && !knowledge_.followed.empty()) terms_.written(*least);
    consider(terms_.at_most(terms_.integer(*least), quantity));
    consider(terms_.at_most(quantity, terms_.integer(*greatest)));
  }

  void guess() {
    const Index function = cycles_.front().from;
    const Parameters relevant = deciding_parameters(cycles_, terms_);
    std::vector<Term> places = reasoner_.symbolic().parameters_of(function);
    const std::size_t arity = places.size();
    std::set<Integer> moduli{2};
    std::set<Term> divisors;
    terms_.walk(roots_, [&](Term term) {
      const Node& node = terms_[term];
      if (node.op == Op::modulo && terms_[node.operands[1]].op == Op::parameter) divisors.insert(node.operands[1]);
      if (kind_tested_by(term, terms_) != no_index &&
          terms_[terms_[node.operands[0]].operands[0]].op == Op::parameter && node.index == true_constructor &&
          !knowledge_.followed.empty())
        consider(term);
      if (terms_.has_result(term)) return true;
      if (node.op > Op::disjunction && guesses_.size() < most_guards) {
        consider(term);
        consider(terms_.negation(term));
      }
      if (node.op == Op::field && places.size() < arity + most_places / 2) places.push_back(term);
      const bool steps_by_literal = node.op == Op::modulo || node.op == Op::add || node.op == Op::subtract;
      const Integer* const literal = steps_by_literal ? terms_.literal(node.operands[1]) : nullptr;
      if (literal != nullptr && *literal > 2 && moduli.size() < 3) moduli.insert(*literal);
      return true;
    });
    for (Index p = 0; p < arity && !knowledge_.followed.empty(); ++p) {
      std::size_t room = most_common_parts;
      if (relevant.contains({function, p})) guess_common_shape(places[p], places, room);
    }
    // A number that stays as it is may be the modulus.
    for (const Term divisor : divisors) {
      if (const Integer modulus = samples_.front()(divisor).number(); modulus > 2 && moduli.size() < 3)
        moduli.insert(modulus);
    }
    std::vector<Term> quantities;
    for (const Term place : places) {
      const Value first = samples_.front()(place);
      consider(terms_.is_constructor(first.constructor(), place));
      if (quantities.size() >= most_places ||
          (terms_[place].op == Op::parameter && !relevant.contains({function, terms_[place].index})))
        continue;
      quantities.push_back(first.is_integer() ? place : terms_.size(place));
      if (!first.is_integer()) guess_shape(place, first, quantities);
      for (const Integer& modulus : moduli) {
        const Term remainder = terms_.arithmetic(Op::modulo, quantities.back(), terms_.integer(modulus));
        consider(terms_.equal(remainder, terms_.integer(samples_.front()(remainder).number())));
      }
    }
    consider_ranges(quantities);
  }

  void consider_ranges(const std::vector<Term>& quantities) {
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      consider_range(quantities[i]);
      for (std::size_t j = 0; j < i; ++j) {
        consider_range(terms_.subtract(quantities[j], quantities[i]));
        consider_range(terms_.add(quantities[j], quantities[i]));
      }
    }
  }

  /// All that the samples have in common at a place, which is what makes their helpers take the same ways. The numbers
  /// in which they differ become places.
  void guess_common_shape(Term place, std::vector<Term>& places, std::size_t& room) {
    const Value first = samples_.front()(place);
    const auto all_have = [&](auto is_so) {
      return std::ranges::all_of(samples_, [&](Evaluation& sample) { return is_so(sample(place)); });
    };
    if (room == 0 || !all_have([&](const Value& value) { return value.constructor() == first.constructor(); })) return;
    --room;
    consider(terms_.is_constructor(first.constructor(), place));
    if (first.is_integer() && all_have([&](const Value& value) { return value == first; }))
      return consider_range(place);
    if (first.is_integer() && !contains(places, place))
      places.insert(places.begin() + terms_.program().functions[cycles_.front().from].arity(), place);
    for (Index i = 0; i < first.fields().size(); ++i)
      guess_common_shape(terms_.field(first.constructor(), i, place), places, room);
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
    consider(is_chain(longest.constructor(), end->constructor(), place, terms_));
    if (longest.fields().size() > 1) quantities.back() = terms_.length(place);
  }

  std::vector<Term> preserved(const std::vector<Term>& candidates) {
    const Index function = cycles_.front().from;
    std::vector<HornClause> clauses{{terms_.all(candidates), function, reasoner_.symbolic().parameters_of(function)}};
    for (const Step& cycle : cycles_) clauses.push_back({cycle.condition, function, cycle.arguments, function});
    Statements statements{{function, candidates}};
    solve_horn(clauses, statements, knowledge_, reasoner_);
    return statements[function];
  }

  bool forces_cycle(const std::vector<Term>& statements) {
    return reasoner_.follows(terms_.all(statements), some_cycle(cycles_, Terms::always, terms_), knowledge_);
  }

  Reasoner& reasoner_;
  Terms& terms_;
  std::vector<Step> cycles_;
  std::vector<Term> roots_;
  Knowledge knowledge_;
  std::vector<Evaluation> samples_;
  std::vector<Term> guesses_;
};

}  // namespace

Step compose_sites(SymbolicProgram& symbolic, const std::vector<Index>& sites) {
  Step whole = symbolic.step(sites.front());
  for (std::size_t i = 1; i < sites.size(); ++i) whole = symbolic.compose(whole, symbolic.step(sites[i]));
  return whole;
}

Term comes_round(const std::vector<std::vector<Index>>& cycles, Term condition, SymbolicProgram& symbolic) {
  std::vector<Step> steps;
  for (const std::vector<Index>& sites : cycles) steps.push_back(compose_sites(symbolic, sites));
  return some_cycle(steps, condition, symbolic.terms());
}

Knowledge knowledge_for_recurrence(const std::vector<std::vector<Index>>& cycles, const std::vector<Invocation>& guides,
                                   SymbolicProgram& symbolic) {
  if (symbolic.program().is_rewrite_system()) return knowledge_of(Rung::norms);
  Knowledge knowledge = knowledge_of(Rung::measures);
  const auto is_kind_test = [&](Term call) {
    return symbolic.program().functions[symbolic.terms()[call].index].role == Function::Role::kind_test;
  };
  for (const Invocation& guide : guides) {
    std::vector<Term> calls = knowledge.followed;
    for (const std::vector<Index>& sites : cycles) {
      const Step cycle = compose_sites(symbolic, sites);
      const Term kept = Substitution(symbolic.terms(), cycle.arguments)(symbolic.contract(cycle.to));
      add_calls_made(symbolic.terms().both(cycle.condition, kept), guide, symbolic, calls);
    }
    if (calls.size() > most_calls_followed) break;
    knowledge.followed = std::move(calls);
    // A later guide has more data to go through, and nothing else.
    if (std::ranges::any_of(knowledge.followed, is_kind_test)) break;
  }
  const auto is_recursive = [&](Term call) { return symbolic.calls().is_recursive(symbolic.terms()[call].index); };
  if (std::ranges::none_of(knowledge.followed, is_recursive)) knowledge.followed.clear();
  if (!knowledge.followed.empty()) knowledge.topics.clear();
  return knowledge;
}

std::optional<Recurrence> find_recurrent_condition(Reasoner& reasoner, const std::vector<std::vector<Index>>& cycles,
                                                   const std::vector<Invocation>& samples) {
  try {
    SymbolicProgram& symbolic = reasoner.symbolic();
    std::optional<Recurrence> found =
        RecurrenceSearch(reasoner, cycles, samples, knowledge_for_recurrence(cycles, {}, symbolic)).find();
    const std::vector guides(samples.begin(), samples.begin() + std::min(most_guides, std::ssize(samples)));
    Knowledge guided = found ? Knowledge() : knowledge_for_recurrence(cycles, guides, symbolic);
    if (guided.followed.empty()) return found;
    found = RecurrenceSearch(reasoner, cycles, samples, std::move(guided)).find();
    if (found) found->guides = guides;
    return found;
  } catch (const Undetermined&) {
    return std::nullopt;
  }
}

}  // namespace descent

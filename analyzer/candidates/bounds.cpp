#include "descent/analyzer/candidates/sources.hpp"
#include "descent/analyzer/inputs/small_inputs.hpp"
#include "descent/analyzer/measures/folds.hpp"

namespace descent {
namespace {

/// With more amounts than this, there are too many pairs of them to try.
constexpr std::size_t most_amounts_in_pairs = 6;

using Amounts = std::vector<Term>;

template <class Visit>
void for_each_pair(const Amounts& amounts, Visit visit) {
  for (std::size_t a = 0; a < amounts.size() && amounts.size() <= most_amounts_in_pairs; ++a) {
    for (std::size_t b = 0; b < amounts.size(); ++b) {
      if (a != b) visit(amounts[a], amounts[b], a < b);
    }
  }
}

/// The same statements for every measure with values in the naturals.
class Bounds {
 public:
  explicit Bounds(Proposals& proposals) : to_(proposals), terms_(proposals.terms), zero_(terms_.integer(0)) {}

  /// `measure` gives nothing for a place that it does not suit.
  template <class Measure>
  void relate(Measure measure) {
    const Amounts given = amounts(to_.arguments, measure);
    std::map<Term, Amounts> siblings;
    for (const Place& place : to_.results) {
      add_outcomes(place, given);
      const std::optional<Term> amount = measure(place);
      if (!amount) continue;
      to_.add(terms_.negation(terms_.less(zero_, *amount)));
      if (place.type->is_enumeration()) continue;
      add_upper(*amount, given, place.guard);
      if (to_.topic.theme != Theme::sizes) add_lower(*amount, given, place.guard);
      siblings[place.guard].push_back(*amount);
    }
    for (const auto& [guard, parts] : siblings) {
      if (parts.size() > 1) add_upper(sum_of(parts), given, guard);
    }
  }

  /// Lengths against numbers, as in counting, taking and dropping. A number counts by its size.
  void relate_lengths_to_numbers() {
    const auto as_length = [&](const Place& p) {
      return has_length(p.type) ? std::optional(terms_.length(p.term)) : std::nullopt;
    };
    const auto as_count = [&](const Place& p) {
      return is_count(p.type) ? std::optional(terms_.size(p.term)) : std::nullopt;
    };
    const Amounts lengths = amounts(to_.arguments, as_length);
    const Amounts counts = amounts(to_.arguments, as_count);
    for (const Term length : lengths) {
      for (const Term result : amounts(to_.results, as_count)) {
        add_both_ways(result, length);
        for (const Term count : counts) add_both_ways(result, terms_.add(length, count));
      }
    }
    for (const Term count : counts) {
      for (const Term result : amounts(to_.results, as_length)) {
        add_both_ways(result, count);
        for (const Term length : lengths) to_.add(terms_.at_most(result, terms_.size(terms_.subtract(length, count))));
      }
    }
  }

  void relate_integers() {
    const auto as_number = [&](const Place& p) { return p.type->has_integers ? std::optional(p.term) : std::nullopt; };
    Amounts bases = amounts(to_.arguments, as_number);
    for (const Place& place : to_.results) add_outcomes(place, bases);
    std::set<Integer> offsets{-1, 0, 1};
    for (const Integer& literal : literals_near(to_.symbolic, to_.function, 1)) offsets.insert({literal, 0 - literal});
    bases.push_back(zero_);
    for (const Term result : amounts(to_.results, as_number)) {
      for (const Term base : bases) {
        for (const Integer& offset : offsets)
          add_both_ways(result, offset == 0  ? base
                                : offset < 0 ? terms_.subtract(base, terms_.integer(0 - offset))
                                             : terms_.add(base, offset));
      }
    }
  }

 private:
  [[nodiscard]] bool is_count(Type type) const {
    if (terms_.program().is_rewrite_system()) return !has_length(type) && !type->is_enumeration();
    return type->has_integers || type->is_tally();
  }

  template <class Measure>
  static Amounts amounts(const std::vector<Place>& places, Measure measure) {
    Amounts all;
    for (const Place& place : places) {
      if (const std::optional<Term> amount = measure(place)) all.push_back(*amount);
    }
    return all;
  }

  Term sum_of(const Amounts& parts) {
    Term sum = zero_;
    for (const Term part : parts) sum = terms_.add(sum, part);
    return sum;
  }

  void add_both_ways(Term a, Term b) {
    to_.add(terms_.at_most(a, b));
    to_.add(terms_.at_most(b, a));
  }

  /// Stronger ones come first.
  void add_upper(Term amount, const Amounts& given, Term is_there) {
    const Term is_positive = terms_.less(zero_, amount);
    for (const Term bound : given) {
      for (const Term guard : {is_there, is_positive, terms_.less(zero_, bound), terms_.less(terms_.integer(1), bound)})
        to_.add(terms_.less(amount, bound), guard);
      to_.add(terms_.at_most(amount, bound));
      to_.add(terms_.at_most(amount, terms_.add(bound, 1)));
    }
    for_each_pair(given, [&](Term a, Term b, bool is_ordered) {
      to_.add(terms_.at_most(amount, terms_.subtract(a, b)), is_positive);
      if (!is_ordered) return;
      to_.add(terms_.either(terms_.at_most(amount, a), terms_.at_most(amount, b)));
      for (const int offset : {0, 1}) to_.add(terms_.at_most(amount, terms_.add(terms_.add(a, b), offset)));
    });
    for (const int offset : {0, 1}) to_.add(terms_.at_most(amount, terms_.add(sum_of(given), offset)));
  }

  void add_lower(Term amount, const Amounts& given, Term is_there) {
    for_each_pair(given, [&](Term a, Term b, bool is_ordered) {
      if (is_ordered) to_.add(terms_.at_most(terms_.add(a, b), amount), is_there);
    });
    for (const Term bound : given) {
      to_.add(terms_.less(bound, amount), is_there);
      to_.add(terms_.at_most(bound, amount), is_there);
    }
  }

  /// What the answer of a test says about its arguments.
  void add_outcomes(const Place& answer, const Amounts& given) {
    for (const TypeNode::Variant& outcome : answer.type->variants) {
      if (!outcome.fields.empty() || answer.type->is_container()) continue;
      const Term guard = terms_.is_constructor(outcome.constructor, answer.term);
      for (const Term a : given) {
        to_.add(terms_.less(zero_, a), guard);
        to_.add(terms_.at_most(a, zero_), guard);
      }
      for_each_pair(given, [&](Term a, Term b, bool is_ordered) {
        to_.add(terms_.less(a, b), guard);
        to_.add(terms_.at_most(a, b), guard);
        if (is_ordered) to_.add(terms_.either(terms_.less(a, b), terms_.less(b, a)), guard);
      });
    }
  }

  Proposals& to_;
  Terms& terms_;
  Term zero_;
};

}  // namespace

void propose_signs(Proposals& proposals) {
  Terms& terms = proposals.terms;
  const auto is_at_least = [&](int bound, Term value) { return terms.at_most(terms.integer(bound), value); };
  for (const Place& result : terms.program().is_rewrite_system() ? std::vector<Place>() : proposals.results) {
    if (!result.type->may_be_number()) continue;
    std::vector<Term> integers;
    std::vector<Term> naturals;
    for (const Place& given : proposals.arguments) {
      if (given.type == result.type) integers.push_back(terms.is_integer(given.term));
      if (given.type == result.type || given.type->has_integers) naturals.push_back(is_at_least(0, given.term));
    }
    for (const Term guard : {Terms::always, terms.all(integers)}) proposals.add(terms.is_integer(result.term), guard);
    for (const Term guard : {Terms::always, terms.all(naturals)}) proposals.add(is_at_least(0, result.term), guard);
  }
}

void propose_bounds(Proposals& proposals) {
  Terms& terms = proposals.terms;
  const Topic& topic = proposals.topic;
  const auto when = [](bool suits, Term amount) { return suits ? std::optional(amount) : std::nullopt; };
  Bounds bounds(proposals);
  if (topic.theme == Theme::fold) {
    // The greatest of some items compares with a single one.
    const auto measure = [&](const Place& p) -> std::optional<Term> {
      if (is_measured_by(topic.fold, p.type)) return terms.fold(topic.fold, {p.term});
      return when(topic.fold.item == Fold::Item::size && !p.type->is_enumeration(), terms.size(p.term));
    };
    if (!topic.fold.is_test()) bounds.relate(measure);
    return;
  }
  // A rewrite system has no runs to suggest what holds only by the facts on cases. So there, all is tried again.
  const bool is_rewriting = terms.program().is_rewrite_system();
  if (topic.theme == Theme::cases && !is_rewriting) return;
  bounds.relate([&](const Place& p) {
    const bool has_size = !p.type->is_enumeration() || &p == proposals.results.data();
    return when(topic.theme == Theme::sizes || is_rewriting ? has_size : p.type->is_tally(), terms.size(p.term));
  });
  if (topic.theme == Theme::sizes) return;
  const auto is_list = [](const Place& place) { return has_length(place.type); };
  if (std::ranges::any_of(proposals.arguments, is_list) || std::ranges::any_of(proposals.results, is_list)) {
    bounds.relate([&](const Place& p) {
      return when(is_list(p) || (p.type->is_variable() && p.type == proposals.results[0].type), terms.length(p.term));
    });
    bounds.relate_lengths_to_numbers();
  }
  bounds.relate_integers();
}

}  // namespace descent

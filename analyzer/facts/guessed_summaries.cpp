#include "descent/analyzer/facts/guessed_summaries.hpp"

#include "descent/analyzer/facts/vocabulary.hpp"
#include "descent/analyzer/inputs/small_inputs.hpp"
#include "descent/analyzer/inputs/trials.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/analyzer/symbolic/linear.hpp"

namespace descent {
namespace {

using Unit = Quantity::Unit;

constexpr std::size_t calls_to_try = 300;
constexpr std::size_t most_guesses = 48;
/// Fewer runs than this bear out nothing.
constexpr std::size_t fewest_runs = 4;
constexpr std::int64_t largest_offset = 2;

/// A quantity, less one or two others.
struct Difference {
  Term left;
  /// With their signs.
  std::vector<std::pair<Term, std::int64_t>> right;
  Unit unit;
  bool is_greatest = false;
};

struct Range {
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  std::int64_t greatest = std::numeric_limits<std::int64_t>::min();
};

class Guesser {
 public:
  Guesser(Index function, SymbolicProgram& symbolic)
      : terms_(symbolic.terms()), words_(function, symbolic), literals_(literals_near(symbolic, function)) {
    for (Invocation& call : trial_calls(symbolic, function, calls_to_try)) {
      RunResult result = trial(call, terms_);
      call.arguments.push_back(std::move(result.value));
      if (result.end == RunResult::End::value && is_printable(call)) runs_.push_back(std::move(call.arguments));
    }
    for (const std::vector<Value>& run : runs_) evaluations_.emplace_back(terms_, run);
  }

  std::vector<Term> guess(std::vector<Term> given) {
    const std::vector<Index> all = first_indices(runs_.size());
    std::erase_if(given, [&](Term statement) { return !holds_on(statement, all); });
    const std::vector<Difference> bounded = differences();

    for (const Term guard : words_.guards) {
      std::vector<Index> runs = all;
      std::erase_if(runs, [&](Index run) { return column(guard)[run] != 1; });
      if (runs.size() < fewest_runs || (guard != Terms::always && runs == all)) continue;
      for (const Term property : words_.properties) {
        if (property != guard && holds_on(property, runs) && (guard == Terms::always || !holds_on(property, all)))
          add(guard, property);
      }
      for (const Difference& difference : bounded) add_bounds(guard, difference, runs, all);
    }
    for (const Term statement : guesses_) {
      if (!contains(given, statement)) given.push_back(statement);
    }
    return given;
  }

 private:
  /// A term's value in each run, with 1 for true. One that cannot be worked out counts as very large.
  const std::vector<std::int64_t>& column(Term term) {
    constexpr std::int64_t large = 1'000'000'000;
    const auto [entry, is_new] = columns_.try_emplace(term);
    for (std::size_t run = 0; run < runs_.size() && is_new; ++run) {
      try {
        const Value value = evaluations_[run](term);
        entry->second.push_back(terms_[term].op >= Op::truth
                                    ? value.constructor()
                                    : std::clamp(value.number().small().value_or(large), -large, large));
      } catch (const Undetermined&) {
        entry->second.push_back(large);
      }
    }
    return entry->second;
  }

  bool holds_on(Term formula, const std::vector<Index>& runs) {
    const std::vector<std::int64_t>& values = column(formula);
    return std::all_of(runs.begin(), runs.end(), [&](Index run) { return values[run] != 0; });
  }

  /// Beside a measure, a number counts by its size.
  std::optional<Term> in_unit_of(const Quantity& left, const Quantity& other) {
    if (left.unit == Unit::number) return other.unit == Unit::unseen ? std::nullopt : std::optional(other.term);
    if (other.unit == Unit::number && left.unit <= Unit::size) return terms_.size(other.term);
    return left.unit == other.unit && left.of == other.of ? std::optional(other.term) : std::nullopt;
  }

  std::vector<Difference> differences() {
    std::vector<Difference> all;
    const auto add_for = [&](const Quantity& left, bool has_pairs) {
      all.push_back({left.term, {}, left.unit});
      for (const Quantity& a : words_.of_arguments) {
        const std::optional<Term> first = in_unit_of(left, a);
        if (!first || a.term == left.term || (!has_pairs && a.unit > Unit::items)) continue;
        all.push_back({left.term, {{*first, 1}}, left.unit, left.is_greatest});
        for (const Quantity& b : words_.of_arguments) {
          const std::optional<Term> second = in_unit_of(left, b);
          if (!has_pairs || !second || first == second || a.is_greatest || b.is_greatest ||
              (left.unit == Unit::number && a.unit != b.unit && std::min(a.unit, b.unit) != Unit::number))
            continue;
          if (first < second) all.push_back({left.term, {{*first, 1}, {*second, 1}}, left.unit});
          if (left.unit <= Unit::items) all.push_back({left.term, {{*first, 1}, {*second, -1}}, left.unit});
        }
      }
    };
    for (const Quantity& quantity : words_.of_result) add_for(quantity, !quantity.is_greatest);
    for (const Quantity& quantity : words_.of_arguments) {
      if (quantity.unit == Unit::number) add_for(quantity, false);
    }
    return all;
  }

  std::vector<std::int64_t> values_of(const Difference& difference) {
    std::vector<std::int64_t> values = column(difference.left);
    terms_.budget().spend(values.size());
    for (const auto& [term, sign] : difference.right) {
      const std::vector<std::int64_t>& others = column(term);
      for (std::size_t run = 0; run < values.size(); ++run) values[run] -= sign * others[run];
    }
    return values;
  }

  static Range range_of(const std::vector<std::int64_t>& values, const std::vector<Index>& runs) {
    Range range;
    for (const Index run : runs) range = {std::min(range.least, values[run]), std::max(range.greatest, values[run])};
    return range;
  }

  /// A bound says something of its own only if runs reach it with several values, none of them near zero.
  bool is_reached(const Difference& difference, const std::vector<std::int64_t>& values, std::int64_t offset,
                  const std::vector<Index>& runs) {
    if (std::abs(offset) > largest_offset && !literals_.contains(std::abs(offset))) return false;
    for (const auto& part : difference.right) {
      std::set<std::int64_t> seen;
      for (const Index run : runs) {
        if (values[run] == offset && column(part.first)[run] > 1) seen.insert(column(part.first)[run]);
      }
      if (seen.size() < 2) return false;
    }
    return true;
  }

  void add_bounds(Term guard, const Difference& difference, const std::vector<Index>& runs,
                  const std::vector<Index>& all) {
    const std::vector<std::int64_t> values = values_of(difference);
    const Range here = range_of(values, runs);
    const Range anywhere = range_of(values, all);
    // A bound on all items is of use even if no item comes near it.
    if (difference.is_greatest && guard == Terms::always && here.greatest <= 0)
      return add_bound(guard, difference, 0, true);
    for (const bool is_upper : {true, false}) {
      const std::int64_t offset = is_upper ? here.greatest : here.least;
      const std::int64_t plain = is_upper ? anywhere.greatest : anywhere.least;
      // Under a guard, only what is exact or has become strict is news.
      const bool is_news =
          guard == Terms::always || (offset != plain && (here.least == here.greatest || std::abs(offset - plain) == 1));
      const bool is_obvious = !is_upper && difference.right.empty() && difference.unit != Unit::number && offset <= 1;
      const bool is_useless = !is_upper && difference.unit > Unit::items;
      if (is_news && !is_obvious && !is_useless && is_reached(difference, values, offset, runs))
        add_bound(guard, difference, offset, is_upper);
    }
  }

  void add_bound(Term guard, const Difference& difference, std::int64_t offset, bool is_upper) {
    Linear sum{{}, offset};
    for (const auto& [term, sign] : difference.right) sum.coefficients[term] = sign;
    const Term bound = sum.to_term(terms_);
    add(guard, is_upper ? terms_.at_most(difference.left, bound) : terms_.at_most(bound, difference.left));
    if (!is_upper || difference.unit < Unit::nodes || difference.unit == Unit::unseen || words_.opaque.empty()) return;
    // Where runs have a number, a proof must allow for a tree.
    for (const Term place : words_.opaque) sum.coefficients[terms_.rebuild(terms_[difference.left], {place})] = 1;
    add(guard, terms_.at_most(difference.left, sum.to_term(terms_)));
  }

  void add(Term guard, Term statement) {
    if (guesses_.size() < most_guesses) guesses_.push_back(terms_.implies(guard, statement));
  }

  Terms& terms_;
  Vocabulary words_;
  std::set<Integer> literals_;
  /// The arguments, and then the result.
  std::vector<std::vector<Value>> runs_;
  std::vector<Evaluation> evaluations_;
  std::map<Term, std::vector<std::int64_t>> columns_;
  std::vector<Term> guesses_;
};

}  // namespace

std::vector<Term> guess_summaries(Index function, std::vector<Term> given, SymbolicProgram& symbolic) {
  return Guesser(function, symbolic).guess(std::move(given));
}

}  // namespace descent

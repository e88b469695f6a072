// Most claims about a numeric call are false on almost any arguments, and most of the true ones follow from
// a single guard. Both take microseconds to see, which is far less than a query.
#include "descent/analyzer/logic/simple_claims.hpp"

#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/analyzer/symbolic/linear.hpp"
#include "descent/solver/random.hpp"

namespace descent {
namespace {

constexpr Index heaviest_term = 200;  // This also bounds the size of products.
constexpr Index most_samples = 48;
constexpr Index most_fruitless_samples = 16;

/// The comparisons among the conjuncts of a condition.
class Guards {
 public:
  Guards(Term condition, Terms& terms) : terms_(terms), conjuncts_(terms.conjuncts(condition)) {
    for (const Term conjunct : conjuncts_) {
      const auto comparison = as_comparison(conjunct);
      if (!comparison) continue;
      std::optional<Linear> slack = Linear::of(terms.subtract(comparison->high, comparison->low), terms);
      if (!slack) continue;
      slack->constant = slack->constant - comparison->gap;
      not_negative_.push_back(std::move(*slack));
    }
  }

  // The size of an integer is its value, clamped at zero. No size is below the value's number.
  bool prove(Term claim) {
    const auto sizes = as_comparison(claim);
    if (!sizes || terms_[sizes->high].op != Op::size || terms_[sizes->low].op != Op::size) return false;
    const Term high = terms_[sizes->high].operands[0];
    const Term low = terms_[sizes->low].operands[0];
    if (!terms_.is_arithmetic(low) && !contains(conjuncts_, terms_.is_integer(low))) return false;
    return is_at_least(terms_.subtract(high, low), sizes->gap) && (sizes->gap == 0 || is_at_least(high, 1));
  }

 private:
  /// `high >= low + gap`
  struct Comparison {
    Term high;
    Term low;
    Integer gap;
  };

  [[nodiscard]] std::optional<Comparison> as_comparison(Term formula) const {
    const bool is_negated = terms_[formula].op == Op::negation;
    const Node& node = terms_[is_negated ? terms_[formula].operands[0] : formula];
    if (node.op != Op::at_most) return std::nullopt;
    return is_negated ? Comparison{node.operands[0], node.operands[1], 1}
                      : Comparison{node.operands[1], node.operands[0], 0};
  }

  bool is_at_least(Term number, const Integer& bound) {
    const std::optional<Linear> sum = Linear::of(number, terms_);
    return sum && std::any_of(not_negative_.begin(), not_negative_.end(), [&](const Linear& known) {
             return known.coefficients == sum->coefficients && sum->constant - bound >= known.constant;
           });
  }

  Terms& terms_;
  std::vector<Term> conjuncts_;
  std::vector<Linear> not_negative_{Linear{}};
};

struct SampleSpace {
  Index arity = 0;
  std::vector<Integer> numbers{0, 1, 2, 5};
};

/// Nothing if evaluating the terms could be costly.
std::optional<SampleSpace> sample_space(const std::vector<Term>& roots, const Terms& terms) {
  if (std::any_of(roots.begin(), roots.end(),
                  [&](Term root) { return terms.weight(root) > heaviest_term || terms.has_result(root); }))
    return std::nullopt;
  SampleSpace space;
  bool is_small = true;
  terms.walk(roots, [&](Term term) {
    if (terms[term].op == Op::parameter) space.arity = std::max(space.arity, terms[term].index + 1);
    if (const Integer* const literal = terms.literal(term)) {
      is_small = is_small && literal->small();
      space.numbers.insert(space.numbers.end(), {*literal - 1, *literal + 1, *literal + 3});
    }
    return true;
  });
  sort_unique(space.numbers);
  space.numbers.push_back(0 - 2 * space.numbers.back());
  return is_small ? std::optional(space) : std::nullopt;
}

}  // namespace

std::vector<std::optional<bool>> settle_simple_claims(Term condition, const std::vector<Term>& claims, Terms& terms) {
  std::vector<std::optional<bool>> follows(claims.size());
  if (terms.program().is_rewrite_system()) return follows;
  std::vector<Term> roots = claims;
  roots.push_back(condition);
  const std::optional<SampleSpace> space = sample_space(roots, terms);
  if (!space) return follows;

  Guards guards(condition, terms);
  std::vector<Index> open;
  for (Index i = 0; i < claims.size(); ++i) {
    if (claims[i] == Terms::always || guards.prove(claims[i])) {
      follows[i] = true;
    } else {
      open.push_back(i);
    }
  }
  Random random(1);
  std::vector<Value> arguments(space->arity);
  for (Index sample = 0, fruitless = 0; sample < most_samples && fruitless < most_fruitless_samples && !open.empty();
       ++sample) {
    for (Value& argument : arguments) argument = Value(space->numbers[random.below(count_of(space->numbers))]);
    Evaluation evaluation(terms, arguments);
    if (!evaluation.holds(condition)) continue;
    const std::size_t refuted = std::erase_if(open, [&](Index i) {
      if (!evaluation.holds(claims[i])) follows[i] = false;
      return follows[i].has_value();
    });
    if (refuted == 0) ++fruitless;
  }
  return follows;
}

}  // namespace descent

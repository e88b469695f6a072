#include "descent/analyzer/claims/written_measures.hpp"

#include "descent/analyzer/measures/hints.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

/// Sorting takes a choice for each pair, and the SMT solver goes through their orders.
constexpr std::size_t most_values_to_sort = 6;
constexpr int largest_base = 1000;

class MeasureReading {
 public:
  MeasureReading(Index owner, SymbolicProgram& symbolic)
      : owner_(owner), symbolic_(symbolic), terms_(symbolic.terms()) {}

  void add_places(Term whole) {
    const Node& node = terms_[whole];
    if (node.op == Op::construct && terms_.program().constructors[node.index].kind == Constructor::Kind::tuple) {
      for (const Term part : node.operands) add_places(part);
      return;
    }
    const std::string name = measure_named_by(node);
    const bool is_sorted = (name == "sorted" || name == "multiset") && node.operands.size() <= most_values_to_sort;
    places.push_back({to_text(whole, owner_, terms_),
                      is_sorted ? in_order(node.operands, name == "multiset") : std::vector{number(whole)}});
  }

  std::vector<RankPlace> places;
  bool has_meaning = true;

 private:
  [[nodiscard]] std::string measure_named_by(const Node& node) const {
    if (node.op != Op::result || !terms_.program().functions[node.index].is_named_measure()) return {};
    return terms_.program().functions[node.index].spelling.value().callee;
  }

  Term extreme(Term a, Term b, bool is_larger) {
    return terms_.choice(terms_.at_most(a, b), is_larger ? b : a, is_larger ? a : b);
  }

  /// Multisets of a total order compare as their values do, from the largest down.
  std::vector<Term> in_order(const std::vector<Term>& values, bool is_largest_first) {
    std::vector<Term> sorted;
    for (const Term value : values) {
      Term rest = number(value);
      for (Term& earlier : sorted)
        std::tie(earlier, rest) =
            std::pair(extreme(earlier, rest, is_largest_first), extreme(earlier, rest, !is_largest_first));
      sorted.push_back(rest);
    }
    return sorted;
  }

  Term named(const std::string& name, const std::vector<Term>& operands) {
    if ((name == "min" || name == "max") && !operands.empty()) {
      Term best = number(operands.front());
      for (const Term next : std::span(operands).subspan(1)) best = extreme(best, number(next), name == "max");
      return best;
    }
    const Integer* const base = name == "^" ? terms_.literal(operands.front()) : nullptr;
    if (base != nullptr && *base > 1 && *base <= largest_base)
      return terms_.power(static_cast<Index>(base->small().value()), number(operands.back()));
    has_meaning = false;
    return terms_.integer(0);
  }

  Term condition(Term formula) {
    const Node& node = terms_[formula];
    if (node.op == Op::at_most) return terms_.at_most(number(node.operands[0]), number(node.operands[1]));
    if (node.op < Op::negation || node.op > Op::disjunction) return unread(formula);
    std::vector<Term> parts;
    for (const Term part : node.operands) parts.push_back(condition(part));
    return terms_.rebuild(node, std::move(parts));
  }

  /// A part that is taken as the program would take it.
  Term unread(Term whole) {
    terms_.walk({whole},
                [&](Term part) { return has_meaning = has_meaning && measure_named_by(terms_[part]).empty(); });
    return whole;
  }

  Term number(Term value) {
    if (const auto known = numbers_.find(value); known != numbers_.end()) return known->second;
    const Term read = number_anew(value);
    return numbers_[value] = read;
  }

  Term number_anew(Term value) {
    const Node& node = terms_[value];
    if (const std::string name = measure_named_by(node); !name.empty()) return named(name, node.operands);
    if (node.op >= Op::add && node.op <= Op::modulo)
      return terms_.arithmetic(node.op, number(node.operands[0]), number(node.operands[1]));
    if (node.op == Op::choice)
      return terms_.choice(condition(node.operands[0]), number(node.operands[1]), number(node.operands[2]));
    if (node.op == Op::size) return terms_.size(number(node.operands[0]));
    if (node.op >= Op::integer) return unread(value);
    if (node.op != Op::parameter) return as_number(unread(value), terms_);
    if (terms_.program().functions[owner_].parameters[node.index].is_nat) return value;
    return symbolic_.type_of(owner_).parameters[node.index]->may_be_number() ? as_number(value, terms_)
                                                                             : terms_.size(value);
  }

  Index owner_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
  std::unordered_map<Term, Term> numbers_;
};

}  // namespace

Term as_number(Term value, Terms& terms) { return terms.choice(terms.is_integer(value), value, terms.size(value)); }

std::optional<std::vector<RankPlace>> places_in_hint(Index part, Index owner, SymbolicProgram& symbolic) {
  MeasureReading reading(owner, symbolic);
  reading.add_places(with_folds(value_of_hint(symbolic, part), owner, symbolic));
  return reading.has_meaning ? std::optional(std::move(reading.places)) : std::nullopt;
}

}  // namespace descent

// An argument is smaller than a parameter if it is a part of it, and no larger if it is the parameter
// itself or is rebuilt from its parts. Symbolic execution has already resolved `let` and patterns, so
// `rest`, `tl(xs)` and an alias of either are the same term here.
#include "descent/analyzer/abstraction/structural.hpp"

#include "descent/solver/graph/numbering.hpp"

namespace descent {
namespace {

class SyntacticOrder {
 public:
  SyntacticOrder(Term condition, Terms& terms) : terms_(terms) {
    for (const Term fact : terms.conjuncts(condition)) {
      const Node& node = terms[fact];
      if (node.op == Op::is_constructor) constructors_.emplace(node.operands[0], node.index);
      if (node.op != Op::at_most || terms.literal(node.operands[0]) == nullptr) continue;
      const auto [bound, is_new] = lower_bounds_.emplace(node.operands[1], *terms.literal(node.operands[0]));
      bound->second = std::max(bound->second, *terms.literal(node.operands[0]));
    }
  }

  /// How the size of `value` compares with that of `whole`, a parameter or a part of one.
  /// If the value is known to be a natural number, subtracting from it cannot get stuck at zero.
  Change compare(Term value, Term whole, bool is_nat) {
    if (value == whole) return Change::weak;
    terms_.budget().spend(4);
    const Edge key{static_cast<Index>(value), static_cast<Index>(whole)};
    std::unordered_map<Edge, Change, PairHash>& known = known_[is_nat ? 1 : 0];
    if (const auto found = known.find(key); found != known.end()) return found->second;
    const Change change = compare_anew(value, whole, is_nat);
    known.emplace(key, change);
    return change;
  }

  /// Whether a constant stands for the pattern that `whole` has matched.
  [[nodiscard]] bool restates(Term constant, Term whole) const {
    if (const Integer* const value = terms_.literal(constant)) {
      const auto bound = lower_bounds_.find(whole);
      return bound != lower_bounds_.end() && bound->second == *value;
    }
    return constructor_of(whole) == terms_[constant].index;
  }

 private:
  [[nodiscard]] Index constructor_of(Term whole) const {
    const auto found = constructors_.find(whole);
    return found == constructors_.end() ? no_index : found->second;
  }

  [[nodiscard]] Index fields_of(Term whole) const {
    return constructor_of(whole) == no_index ? 0 : terms_.program().constructors[constructor_of(whole)].arity;
  }

  Change compare_anew(Term value, Term whole, bool is_nat) {
    const Node& node = terms_[value];
    switch (node.op) {
      case Op::field:
        return compare(node.operands[0], whole, false) == Change::unknown ? Change::unknown : Change::strict;
      case Op::choice: {
        const Change then = compare(node.operands[1], whole, is_nat);
        return then == Change::unknown ? then : std::min(then, compare(node.operands[2], whole, is_nat));
      }
      case Op::subtract: {
        const Integer* const amount = terms_.literal(node.operands[1]);
        if (amount == nullptr || *amount < 0) return Change::unknown;
        const Change change = compare(node.operands[0], whole, is_nat);
        return change == Change::weak && is_nat && *amount > 0 ? Change::strict : change;
      }
      case Op::integer: return *terms_.literal(value) <= 0 || restates(value, whole) ? Change::weak : Change::unknown;
      case Op::construct: return compare_constructed(value, whole);
      default: return Change::unknown;
    }
  }

  Change compare_constructed(Term value, Term whole) {
    const std::vector<Term>& fields = terms_[value].operands;
    if (fields.empty()) return fields_of(whole) > 0 ? Change::strict : Change::weak;
    const auto part = [&](Index i) { return terms_.field(constructor_of(whole), i, whole); };
    for (Index i = 0; i < fields_of(whole); ++i) {
      if (compare(value, part(i), false) != Change::unknown) return Change::strict;
    }
    if (fields.size() != fields_of(whole)) return Change::unknown;
    Change change = Change::weak;
    for (Index i = 0; i < fields.size(); ++i) {
      const Change of_field = compare(fields[i], part(i), false);
      if (of_field == Change::unknown) return of_field;
      change = std::max(change, of_field);
    }
    return change;
  }

  Terms& terms_;
  std::unordered_map<Term, Index> constructors_;
  std::unordered_map<Term, Integer> lower_bounds_;
  std::array<std::unordered_map<Edge, Change, PairHash>, 2> known_;
};

}  // namespace

SizeChangeGraph structural_graph(const Step& step, Terms& terms) {
  const Function& callee = terms.program().functions[step.to];
  SizeChangeGraph graph(terms.program().functions[step.from].arity(), callee.arity());
  SyntacticOrder order(step.condition, terms);
  for (Index to = 0; to < callee.arity(); ++to) {
    const Term argument = step.arguments[to];
    const Node& node = terms[argument];
    if (node.op == Op::parameter) {
      graph.add({node.index, to, false});
      continue;
    }
    // Among equally good sources, the one in the same position is the likeliest to continue a thread.
    Change best = Change::unknown;
    Index source = 0;
    for (Index from = 0; from < graph.sources(); ++from) {
      const Term parameter = terms.parameter(from);
      if (node.operands.empty() && (node.op == Op::result || !order.restates(argument, parameter))) continue;
      const Change change = order.compare(argument, parameter, callee.parameters[to].is_nat);
      if (change > best || (change == best && from == to)) {
        best = change;
        source = from;
      }
    }
    if (best != Change::unknown) graph.add({source, to, best == Change::strict});
  }
  return graph;
}

}  // namespace descent

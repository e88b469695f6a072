#include "descent/analyzer/abstraction/constraints.hpp"

#include "descent/analyzer/abstraction/structural.hpp"

namespace descent {
namespace {

/// Above this many parameters, only those that the condition mentions are compared with each other.
constexpr Index most_parameters_in_all_pairs = 12;

std::vector<Index> parameters_in(Term root, const Terms& terms) {
  std::vector<Index> found;
  terms.walk({root}, [&](Term term) {
    if (terms[term].op == Op::parameter) found.push_back(terms[term].index);
    return true;
  });
  std::sort(found.begin(), found.end());
  return found;
}

/// Pairs of nodes (a, b) for which a >= b and a > b are worth asking.
std::vector<Edge> pairs_to_compare(const Step& step, const Constraint& shape, Rung rung, const Terms& terms) {
  const Index arity = terms.program().functions[step.from].arity();
  std::vector<Edge> pairs;
  const std::vector<Index> ordered =
      arity <= most_parameters_in_all_pairs ? first_indices(arity) : parameters_in(step.condition, terms);
  for (const Index a : ordered) {
    for (const Index b : ordered) {
      if (a != b) pairs.emplace_back(a, b);
    }
  }
  for (Index to = 0; to < shape.targets(); ++to) {
    const bool is_argument = to < step.arguments.size();
    const std::vector<Index> mentioned = is_argument ? parameters_in(step.arguments[to], terms) : std::vector<Index>();
    for (Index from = 0; from < shape.sources(); ++from) {
      const bool is_mentioned = contains(mentioned, from);
      if (is_mentioned) pairs.emplace_back(shape.target_node(to), from);
      if (is_mentioned || (powers_of(rung).results && (arity <= most_parameters_in_all_pairs || !is_argument))) {
        pairs.emplace_back(from, shape.target_node(to));
      }
    }
  }
  return pairs;
}

}  // namespace

std::optional<Constraint> prove_constraint(const Step& step, const std::vector<Term>& before,
                                           const std::vector<Term>& after, Rung rung, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  Constraint constraint(count_of(before), count_of(after));
  std::vector<Term> nodes = before;
  for (const Term measure : Substitution(terms, step.arguments)(after)) nodes.push_back(measure);

  const std::vector<Edge> pairs = pairs_to_compare(step, constraint, rung, terms);
  std::vector<Term> claims{Terms::never};
  for (const auto& [a, b] : pairs)
    claims.insert(claims.end(), {terms.at_most(nodes[b], nodes[a]), terms.less(nodes[b], nodes[a])});
  const std::vector<bool> proved = reasoner.consequences(step, claims, knowledge_of(rung));
  if (proved.front()) return std::nullopt;

  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (proved[2 * i + 1] || proved[2 * i + 2]) constraint.add({pairs[i].first, pairs[i].second, proved[2 * i + 2]});
  }
  // Should the SMT solver give up on a query, the rung still knows all that syntax shows.
  structural_graph(step, terms).for_each_arc([&](Arc arc) { constraint.add_forward(arc); });
  return constraint;
}

}  // namespace descent

#include "descent/analyzer/symbolic/usage.hpp"

namespace descent {
namespace {

constexpr std::size_t most_parameters_followed = 24;

/// The rest of a list, or a list made longer, is of the same kind as the list.
bool is_along_spine(const Node& node, const Program& program) {
  return (node.op == Op::field && node.detail + 1 == program.constructors[node.index].arity) ||
         (node.op == Op::construct && !node.operands.empty());
}

}  // namespace

Usage usage_of(SymbolicProgram& symbolic, Index function, Index position) {
  Terms& terms = symbolic.terms();
  Usage usage;
  std::vector<Edge> followed{{function, position}};
  for (std::size_t next = 0; next < followed.size() && next < most_parameters_followed; ++next) {
    const Term parameter = terms.parameter(followed[next].second);
    terms.walk(symbolic.body_terms(followed[next].first), [&](Term term) {
      const Node& node = terms[term];
      if (node.op == Op::is_constructor || node.op == Op::is_integer) {
        (node.operands[0] == parameter ? usage.whole : usage.parts).insert(node.index);
      }
      for (Index i = 0; node.op == Op::result && i < node.operands.size(); ++i) {
        Term source = node.operands[i];
        while (is_along_spine(terms[source], terms.program())) source = terms[source].operands.back();
        if (source == parameter && !contains(followed, Edge{node.index, i})) followed.emplace_back(node.index, i);
      }
      return true;
    });
  }
  return usage;
}

}  // namespace descent

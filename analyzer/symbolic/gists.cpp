#include "descent/analyzer/symbolic/gists.hpp"

namespace descent {

std::size_t Gists::shape_of(Term term) {
  if (const auto known = shapes_.find(term); known != shapes_.end()) return known->second;
  const Node& node = terms_[term];
  std::size_t shape =
      mix_hash(mix_hash(0, static_cast<Index>(node.op)), node.op == Op::parameter ? node.index : node.detail);
  for (const Term operand : node.operands) shape = mix_hash(shape, shape_of(operand));
  return shapes_[term] = shape;
}

Term Gists::of(Term condition) {
  // The first of a run are the base cases, and the last are nearest to the call.
  constexpr std::ptrdiff_t kept_at_each_end = 4;
  const Node& node = terms_[condition];
  if (node.op != Op::conjunction) return condition;
  if (const auto known = gists_.find(condition); known != gists_.end()) return known->second;
  std::vector<Term> kept = terms_.conjuncts(of(node.operands[0]));
  for (const Term test : terms_.conjuncts(node.operands[1])) {
    if (contains(kept, test)) continue;
    const auto is_alike = [&](Term other) { return shape_of(other) == shape_of(test); };
    std::ptrdiff_t seen = 0;
    if (std::ranges::count_if(kept, is_alike) == 2 * kept_at_each_end)
      std::erase_if(kept, [&](Term other) { return is_alike(other) && seen++ == kept_at_each_end; });
    kept.push_back(test);
  }
  return gists_[condition] = terms_.all(kept);
}

}  // namespace descent

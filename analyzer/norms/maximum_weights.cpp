#include "descent/analyzer/norms/maximum_weights.hpp"

namespace descent {

// A tree's weight is the maximum over its paths, each ending in a variable or a constant, of the offsets
// along the path. One tree is at least another if each path of the second has one as heavy in the first.

const MaximumWeights::Unknown& MaximumWeights::unknown(Side side) {
  const auto [entry, is_new] = unknowns_.try_emplace({trees_[side.tree].symbol, side.is_rank});
  if (!is_new) return entry->second;
  Unknown& added = entry->second;
  added.constant = naturals_.fresh(bounds_.largest_constant);
  for (std::size_t a = 0; a < trees_[side.tree].arguments.size(); ++a) {
    added.counts.push_back(circuit_.fresh());
    added.offsets.push_back(naturals_.fresh(bounds_.largest_constant));
    circuit_.require_any({added.counts[a], ~Naturals::is_above(added.offsets[a], 0)});
  }
  return added;
}

const MaximumWeights::Paths& MaximumWeights::paths(Side side) {
  if (const auto known = paths_.find(side); known != paths_.end()) return known->second;
  const Trees::Node& node = trees_[side.tree];
  Paths found{{no_index, {Bit::always}}};
  if (node.is_variable()) found[node.variable] = {Bit::always};
  if (node.is_variable() || node.symbol == system_.stuck) return paths_[side] = std::move(found);
  const Unknown& formula = unknown(side);
  found[no_index].offset = formula.constant;
  for (Index a = 0; a < formula.counts.size(); ++a) {
    for (const auto& [variable, rest] : paths({node.arguments[a]})) {
      const Bit counts = circuit_.both(formula.counts[a], rest.counts);
      Heaviest& heaviest = found[variable];
      heaviest = {circuit_.either(heaviest.counts, counts),
                  naturals_.maximum(heaviest.offset,
                                    naturals_.only_if(counts, naturals_.add(formula.offsets[a], rest.offset)))};
    }
  }
  return paths_[side] = std::move(found);
}

Bit MaximumWeights::exceeds(Side left, Side right, bool strictly) {
  const Paths& uppers = paths(left);
  BitList conditions;
  for (const auto& [variable, lower] : paths(right)) {
    const Heaviest upper = uppers.contains(variable) ? uppers.at(variable) : Heaviest();
    const Bit is_as_heavy =
        strictly ? naturals_.less(lower.offset, upper.offset) : naturals_.at_most(lower.offset, upper.offset);
    conditions.push_back(circuit_.implies(lower.counts, circuit_.both(upper.counts, is_as_heavy)));
  }
  return circuit_.all(conditions);
}

Norm MaximumWeights::read() const {
  Norm norm{.is_maximum = true};
  for (const auto& [key, wanted] : unknowns_) {
    Formula& formula =
        (key.second ? norm.ranks : norm.weights)[key.first] = {{naturals_.read(wanted.constant)}, {}, {}};
    for (Index a = 0; a < wanted.counts.size(); ++a) {
      formula.factors.push_back({{circuit_.holds(wanted.counts[a]) ? 1 : 0}});
      formula.offsets.push_back(naturals_.read(wanted.offsets[a]));
    }
  }
  return norm;
}

std::optional<Norm> search_maximum_norm(const std::vector<Pair>& pairs, const NormBounds& bounds, const System& system,
                                        Budget& budget) {
  Circuit circuit(budget);
  MaximumWeights weights(bounds, system, circuit);
  return find_descent(weights, pairs, system, circuit, bounds.most_work);
}

}  // namespace descent

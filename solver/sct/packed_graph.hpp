#pragma once

#include <span>

#include "descent/solver/graph/size_change_graph.hpp"

namespace descent {

/// How the closure packs graphs that all start at one function. Each target parameter gets one lane of
/// 8 to 64 bits: the low half says which sources reach it, the high half which do so strictly. So a
/// 4 by 8 graph is one word, and appending a call costs one OR per arc. More than 32 sources take
/// several lanes per target. A graph is weaker than another exactly when its bits are a subset.
class GraphPacking {
 public:
  explicit GraphPacking(Index sources);

  [[nodiscard]] std::size_t words(Index targets) const { return words_for(std::size_t{targets} * lanes_ * 2 * half_); }
  void pack(const SizeChangeGraph& graph, Bits packed) const;
  /// The graph must have the right dimensions already.
  void unpack(ConstBits packed, SizeChangeGraph& graph) const;
  /// Writes the composition of a packed graph and a call.
  void extend(ConstBits packed, std::span<const Arc> call, Bits result) const;

 private:
  Index half_;
  Index lanes_;
};

}  // namespace descent

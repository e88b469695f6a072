#pragma once

#include <map>

#include "descent/analyzer/rewriting/system.hpp"

namespace descent {

/// A weight is a short vector of naturals. Weights are compared in every place, and *fall* if the first does.
using Weight = std::vector<Integer>;

/// A symbol's place in a path order, which decides between trees of equal weight.
struct TieBreak {
  Integer level;
  /// The arguments that are compared between symbols of one level, in this order. All count towards the weight.
  std::vector<Index> compared{};
  /// The symbol is looked through, as if this argument stood in its place.
  Index same_as = no_index;
};

/// A constant plus a multiple of each argument's weight; or, with offsets, the maximum of a constant and of
/// each argument that has a factor, plus its offset.
struct Formula {
  Weight constant;
  /// By argument, then by place in the result, then by place in the argument.
  std::vector<std::vector<Weight>> factors;
  std::vector<Integer> offsets;
  TieBreak tie_break{};

  [[nodiscard]] bool ignores(Index argument) const;
  [[nodiscard]] Weight operator()(const std::vector<Weight>& arguments) const;
  [[nodiscard]] std::string to_text(const std::vector<std::string>& arguments) const;
};

/// Weights for values, bounds on the weights of results, and a rank for each call of the recursion.
/// All are keyed by the symbols of a `System`. A stuck term weighs nothing.
struct Norm {
  Index dimension = 1;
  bool is_maximum = false;
  /// Exact for a constructor, and an upper bound for a function.
  std::map<Index, Formula> weights{};
  std::map<Index, Formula> ranks{};
  bool breaks_ties = false;
};

/// A tree as a value, or a call of the recursion, whose root has a rank instead of a weight.
struct Side {
  Tree tree{};
  bool is_rank = false;

  friend auto operator<=>(const Side&, const Side&) = default;
};

}  // namespace descent

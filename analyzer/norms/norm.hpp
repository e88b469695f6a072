#pragma once

#include <map>

#include "descent/analyzer/rewriting/system.hpp"

namespace descent {

/// A weight is a short vector of naturals. Weights are compared in every place, and *fall* if the first does.
using Weight = std::vector<Integer>;

/// A constant plus a multiple of each argument's weight; or, with offsets, the maximum of a constant and of
/// each argument that has a factor, plus its offset.
struct Formula {
  Weight constant;
  /// By argument, then by place in the result, then by place in the argument.
  std::vector<std::vector<Weight>> factors;
  std::vector<Integer> offsets;

  [[nodiscard]] Weight operator()(const std::vector<Weight>& arguments) const;
  /// With the arguments called x, y, z, ...
  [[nodiscard]] std::string to_text() const;
};

/// Weights for values, bounds on the weights of results, and a rank for each call of the recursion.
/// All are keyed by the symbols of a `System`. A stuck term weighs nothing.
struct Norm {
  Index dimension = 1;
  bool is_maximum = false;
  /// Exact for a constructor, and an upper bound for a function.
  std::map<Index, Formula> weights{};
  std::map<Index, Formula> ranks{};
};

/// Checks a norm by plain arithmetic: each bound that the ranks depend on holds for its function's rules,
/// and no pair raises the rank. Returns which pairs lower it, or nothing if the norm is wrong.
/// Formulas that play no part are removed.
[[nodiscard]] std::optional<std::vector<bool>> check_norm(Norm& norm, const std::vector<Pair>& pairs,
                                                          const System& system);

}  // namespace descent

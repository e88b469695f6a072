#pragma once

#include <optional>
#include "descent/analyzer/norms/naturals.hpp"
#include "descent/analyzer/norms/norm.hpp"

namespace descent {

/// How far one search goes.
struct NormBounds {
  Index largest_constant = 0;
  /// On the weight of a side of a rule. It must be above the constants.
  Index ceiling = 0;
  /// Of a symbol in a path order.
  Index highest_level = 0;
  std::uint64_t most_work = 0;
};

/// A norm of some family, with its numbers left to a circuit.
class UnknownNorm {
 public:
  virtual ~UnknownNorm() = default;
  /// When one side is at least, or above, another. The second is asked only beside the first.
  virtual Bit exceeds(Side left, Side right, bool strictly) = 0;
  /// When an argument counts towards the weight, or the rank, of a tree.
  virtual Bit counts(Side side, Index argument) = 0;
  /// From the circuit's model.
  [[nodiscard]] virtual Norm read() const = 0;
};

/// Seeks a norm such that no pair raises the rank, some pair lowers it, and the bounds that it uses hold.
[[nodiscard]] std::optional<Norm> find_descent(UnknownNorm& norm, const std::vector<Pair>& pairs, const System& system,
                                               Circuit& circuit, std::uint64_t most_work);

}  // namespace descent

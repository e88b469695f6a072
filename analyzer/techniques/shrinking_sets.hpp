#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Removes the calls that take a value out of the goal's set, or of that of a `shrinks` clause, if no call adds one.
class ShrinkingSets final : public Technique {
 public:
  /// A function's set is that of its first such clause, unless `chosen` is another of its own.
  explicit ShrinkingSets(const Hint* chosen = nullptr) : chosen_(chosen) {}

  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;

 private:
  const Hint* chosen_;
};

/// That the member of a function's set is a part of an argument, or of a constant.
[[nodiscard]] Term is_among_parts(Index function, const FiniteSet& set, Terms& terms);

}  // namespace descent

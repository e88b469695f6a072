#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Removes the calls that take a value out of the set of a `shrinks` clause, if no call adds one.
class ShrinkingSets final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

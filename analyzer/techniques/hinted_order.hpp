#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// With `decreases a, b`, one call may lower `a` on some arguments and `b` on others. This splits it by which.
class HintedOrder final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

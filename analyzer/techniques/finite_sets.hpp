#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// A call that adds a variable to a number, or divides by one, may act differently by that variable's sign. This
/// splits it by the sign.
class Signs final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

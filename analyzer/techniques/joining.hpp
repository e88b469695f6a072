#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// A loop that is written over several functions, as with `if` as a helper, has its guard in one call and its update
/// in another. This removes a function that does not call itself, so that measures see both in one step.
class Joining final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// A call that marks an item as seen uses up a finite set only if the item is in that set. This splits it by whether it
/// is, so that the parts that are unseen shrink in one half.
class FiniteSets final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

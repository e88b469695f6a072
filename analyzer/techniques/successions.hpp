#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Gives each call a node of its own, so that a graph can use what the next call requires, and impossible
/// successions drop out.
class Successions final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Splits a call whose arguments are the fields of a record that a branch has chosen. Each branch may make another kind
/// of progress, as when an iterator either steps within a block or goes on to the next.
class Branches final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Splits pairs into cases, by narrowing and by their neighbours, a bounded number of times.
class CaseSplits final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Removes the pairs that lower a norm of one family, which no pair raises.
class Norms final : public Technique {
 public:
  /// A wide search allows larger numbers.
  explicit Norms(NormFamily family, bool is_wide = false) : family_(family), is_wide_(is_wide) {}
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;

 private:
  NormFamily family_;
  bool is_wide_;
};

}  // namespace descent

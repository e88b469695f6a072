#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Removes the pairs that lower a norm of one family, which no pair raises.
class Norms final : public Technique {
 public:
  /// Whether Z3 succeeds near the end of its effort is luck, which all earlier questions change. A second try gives
  /// more effort to a search that has run out of it.
  explicit Norms(NormFamily family, bool is_second_try = false) : family_(family), is_second_try_(is_second_try) {}
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;

 private:
  NormFamily family_;
  bool is_second_try_;
};

}  // namespace descent

#pragma once

#include <memory>
#include "descent/analyzer/smt/expressions.hpp"
#include "descent/solver/budget.hpp"

namespace descent {

/// The only door to Z3. The library is loaded only when it is needed, since that takes longer than most proofs.
class Z3Solver {
 public:
  /// Loads the library. There can be no instance without it.
  [[nodiscard]] static bool is_available();
  /// What to tell the user, if the library has been missed since this was last asked.
  [[nodiscard]] static std::optional<std::string> take_warning();

  Z3Solver();
  ~Z3Solver();

  /// The effort is in Z3's own count of its work, not the clock, so answers repeat.
  SmtAnswer check(const Expressions& expressions, std::span<const SmtExpr> formulas, unsigned effort, Budget& budget);
  // These read the model, for expressions that were there at the check.
  [[nodiscard]] bool holds(SmtExpr formula) const;
  [[nodiscard]] Integer value(SmtExpr integer) const;

  /// The next check has other expressions.
  void forget_expressions();
  /// Skips the slow clean-up. For a process that is about to end anyway.
  static void abandon(std::unique_ptr<Z3Solver> solver);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace descent

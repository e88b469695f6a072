#pragma once

#include "descent/analyzer/driver/errands.hpp"
#include "descent/analyzer/driver/standing.hpp"

namespace descent {

/// One attempt, within its ration, and what became of it.
void try_rung(Recursion& recursion, Rung rung, Effort effort, const Standing& standing, Reasoner& reasoner);

/// The attempts on one recursion at the rungs that look at its callees. It has a reasoner to itself.
class Climb {
 public:
  Climb(Recursion& recursion, const Standing& standing, Reasoner& origin)
      : recursion_(recursion), standing_(standing), origin_(origin) {}

  /// Tries the rungs from one to the other, up to the first proof.
  [[nodiscard]] Errand attempt(Rung lowest, Rung highest, Effort effort);
  /// From any thread, once a loop has been found. Then nothing of the attempt is handed over.
  void cancel() { apart_->is_cancelled = true; }

 private:
  void hand_over();

  Recursion& recursion_;
  const Standing& standing_;
  Reasoner& origin_;
  std::unique_ptr<Apart> apart_;
  Recursion own_;
};

}  // namespace descent

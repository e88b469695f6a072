#pragma once

#include <functional>
#include <vector>

#include "descent/solver/budget.hpp"

namespace descent {

/// Work that shares nothing with other errands but the store, and what is then done with its result.
struct Errand {
  /// On any thread. It must not change what other errands read.
  std::function<void()> work;
  /// On the calling thread, and also after a limit, which must not lose what has been found in time.
  std::function<void()> hand_over{};
};

/// Starts the errands in order, and hands over in order when all have ended. So the outcome is the same on any number
/// of threads. Then it throws what the first to fail has thrown. The budget is that of the hand-overs.
void run_errands(const std::vector<Errand>& errands, unsigned threads, Budget& budget);

}  // namespace descent

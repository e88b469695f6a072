#pragma once

#include "descent/analyzer/driver/errands.hpp"
#include "descent/analyzer/driver/standing.hpp"

namespace descent {

/// Seeks a looping call of the recursion. `on_success` is called on the errand's thread.
[[nodiscard]] Errand seek_loop(const Recursion& recursion, Effort effort, Standing& standing, Reasoner& origin,
                               const std::function<void()>& on_success);

/// For the functions that call one with a loop.
void seek_looping_callers(Effort effort, Standing& standing, Reasoner& origin);

/// A hidden function loops only on a call that a public one makes. This gives it the loop that such a call leads to.
void follow_into_hidden(std::map<Index, Loop>& public_loops, const Standing& standing, Reasoner& origin);

}  // namespace descent

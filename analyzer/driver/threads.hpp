#pragma once

#include <functional>

namespace descent {

/// Runs the work on that many threads at once, and waits for them. Their stacks are deep enough for any
/// input within the readers' limits; only the part that is used takes memory. The calling thread does `meanwhile`.
void run_on_deep_stacks(unsigned count, const std::function<void()>& work, const std::function<void()>& meanwhile = {});

}  // namespace descent

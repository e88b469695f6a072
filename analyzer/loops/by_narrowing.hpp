#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"
#include "descent/analyzer/loops/loop.hpp"
#include "descent/analyzer/rewriting/system.hpp"

namespace descent {

/// In a rewrite system, looks for a call that leads to an instance of itself.
[[nodiscard]] std::optional<Loop> find_loop_by_narrowing(Reasoner& reasoner, Index component, Effort effort);

}  // namespace descent

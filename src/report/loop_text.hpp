#pragma once

#include "descent/analyzer/loops/loop.hpp"

namespace descent {

/// A call, cut to a length that people read.
[[nodiscard]] std::string brief_call(const Invocation& call, const Program& program);
/// As in `f(0) -> f(-1) -> ...`.
[[nodiscard]] std::string turn_text(const Loop& loop, const Program& program);
/// A sentence on why the turn comes round for ever.
[[nodiscard]] std::string why_endless(const Loop& loop);

}  // namespace descent

#pragma once

#include <optional>
#include "descent/analyzer/symbolic/symbolic_program.hpp"
#include "descent/model/interpreter.hpp"

namespace descent {

/// A short run. One that is long, or has large numbers, counts as out of fuel.
[[nodiscard]] RunResult trial(const Invocation& call, const Terms& terms, RunObserver* observer = nullptr,
                              std::uint64_t fuel = 600, std::size_t largest_number_bytes = 256);

/// Small calls and then varied ones, about that many in all.
[[nodiscard]] std::vector<Invocation> trial_calls(SymbolicProgram& symbolic, Index function, std::size_t most);

}  // namespace descent

#pragma once

#include "descent/analyzer/calls/call_graph.hpp"

namespace descent {

/// For each function, a key for what it computes: its code after reading, and that of all that it calls. A text does
/// not tell that, since the reader makes several copies of one.
[[nodiscard]] std::vector<std::uint64_t> content_keys(const CallGraph& calls);

/// As `Node/3`.
[[nodiscard]] std::string key_of(const Constructor& constructor);

}  // namespace descent

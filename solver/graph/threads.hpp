#pragma once

#include <optional>

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/cycle.hpp"

namespace descent {

/// A shortest cycle of arcs with a strict one, in a square graph. Empty if there is none.
[[nodiscard]] std::vector<Arc> descending_cycle(const SizeChangeGraph& loop);

/// Where the last of the threads from one parameter ends, as a cycle of calls repeats.
struct ThreadEnd {
  /// Counting from 1.
  std::uint64_t turn = 1;
  Index call = 0;
  /// The parameters of that call's caller that the threads had reached.
  std::vector<Index> reached{};
};

/// Nothing if some thread goes on for ever.
[[nodiscard]] std::optional<ThreadEnd> find_thread_end(const Problem& problem, const std::vector<Index>& cycle,
                                                       Index parameter, Budget& budget);

}  // namespace descent

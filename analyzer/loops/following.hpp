#pragma once

#include <map>
#include "descent/analyzer/loops/loop.hpp"

namespace descent {

/// The run of a looping call, up to the first call that shows it to be in its loop.
struct LoopEntry {
  /// How many calls it has made before that one.
  std::uint64_t calls = 0;
  /// The calls that have not returned, ending with that one.
  std::vector<Invocation> waiting{};
};

[[nodiscard]] LoopEntry follow(const Loop& loop, const Terms& terms);

/// A caller shares the loop that was found first, whose example it may never reach. This is the same loop for each
/// function on the way, with calls that the looping call really makes.
[[nodiscard]] std::map<Index, Loop> along_its_run(const Loop& loop, const Terms& terms);

}  // namespace descent

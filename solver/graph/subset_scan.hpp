#pragma once

#include "descent/solver/graph/bits.hpp"

namespace descent {

inline constexpr std::size_t scan_block = 8;

/// A set to look for among the members of an antichain, in the layout that `antichain.cpp` describes.
struct Scan {
  const Word* blocks;
  std::size_t members;
  Word signature;
  ConstBits set;
};

// Each returns the first match from `first` on, or the number of members.
[[nodiscard]] std::size_t find_subset(const Scan& scan, std::size_t first);
[[nodiscard]] std::size_t find_superset(const Scan& scan, std::size_t first);

}  // namespace descent

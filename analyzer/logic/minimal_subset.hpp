#pragma once

#include <bit>
#include <cstddef>
#include <vector>

namespace descent {

/// Removes items, later ones first and many at a time where it can, while the rest is still enough.
template <class Item, class IsEnough>
[[nodiscard]] std::vector<Item> minimal_subset(std::vector<Item> items, IsEnough is_enough) {
  for (auto chunk = static_cast<std::ptrdiff_t>(std::bit_floor(items.size())); chunk > 0; chunk /= 2) {
    for (std::ptrdiff_t end = std::ssize(items); end >= chunk; end -= chunk) {
      std::vector<Item> fewer = items;
      fewer.erase(fewer.begin() + end - chunk, fewer.begin() + end);
      if (is_enough(fewer)) items = std::move(fewer);
    }
  }
  return items;
}

}  // namespace descent

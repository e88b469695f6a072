#pragma once

#include "descent/analyzer/measures/places.hpp"

namespace descent {

/// A number that says something about a value.
struct Quantity {
  /// What it counts. Only quantities with the same unit are worth comparing, and numbers with any.
  enum class Unit : std::uint8_t { number, items, size, fold };
  Term term{};
  Unit unit = Unit::number;
};

/// The place as a number, its length and its size, as far as they suit its type.
[[nodiscard]] std::vector<Quantity> plain_quantities(const Place& place, Terms& terms);

}  // namespace descent

#pragma once

#include <string>
#include <vector>

#include "descent/model/program.hpp"

namespace descent {

/// A measure of data, given as data. On a constructor with a case, it combines its own values for some fields with what
/// others weigh as items. On any other value it is 0, or false.
struct Fold {
  /// `any` makes it a test, and the others a natural number.
  enum class Combine : std::uint8_t { sum, maximum, any };
  /// What an item weighs: one more than its length or size. Or, in a test, how it compares with a second operand.
  enum class Item : std::uint8_t { none, length, size, equal, below };

  struct Case {
    Index constructor = 0;
    /// It adds 1, or makes a test true.
    bool counts = false;
    // Positions of fields:
    std::vector<Index> parts{};
    std::vector<Index> items{};

    friend auto operator<=>(const Case&, const Case&) = default;
  };

  /// For people.
  std::string name{};
  Combine combine = Combine::sum;
  Item item = Item::none;
  std::vector<Case> cases{};

  [[nodiscard]] bool is_test() const { return combine == Combine::any; }
  /// Null if it has none.
  [[nodiscard]] const Case* case_for(Index constructor) const {
    const auto found = std::ranges::find(cases, constructor, &Case::constructor);
    return found == cases.end() ? nullptr : &*found;
  }

  friend auto operator<=>(const Fold&, const Fold&) = default;
};

}  // namespace descent

#pragma once

#include <vector>

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/bits.hpp"

namespace descent {

/// The minimal ones among bit sets of one width. Every subsumption test of the solvers is a subset
/// test on a suitable encoding, so they all share this structure and its vectorised scans.
class Antichain {
 public:
  explicit Antichain(std::size_t words = 0);

  /// Whether some member is a subset of `set`.
  [[nodiscard]] bool covers(ConstBits set, Budget& budget) const;
  /// Adds a set that is not covered. The labels of the members it replaces are appended to `dropped`.
  void insert(ConstBits set, Index label, std::vector<Index>& dropped, Budget& budget);

  [[nodiscard]] const std::vector<Index>& labels() const { return labels_; }

 private:
  [[nodiscard]] Word& word(std::size_t member, std::size_t position);
  void remove(std::size_t member);

  std::size_t words_;
  std::vector<Word> blocks_;
  std::vector<Index> labels_;
};

/// Bit sets of any widths, stored end to end and numbered in order.
class BitArena {
 public:
  Index add(ConstBits set, Budget& budget) {
    budget.make_room(words_, set.size());
    words_.insert(words_.end(), set.begin(), set.end());
    ends_.push_back(words_.size());
    return count_of(ends_) - 2;
  }
  /// Valid until the next `add`.
  [[nodiscard]] ConstBits operator[](Index i) const {
    return ConstBits(words_).subspan(ends_[i], ends_[i + 1] - ends_[i]);
  }

 private:
  std::vector<Word> words_;
  std::vector<std::size_t> ends_{0};
};

}  // namespace descent

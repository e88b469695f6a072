#pragma once

#include <functional>
#include <vector>

#include "descent/solver/graph/digraph.hpp"

namespace descent {

/// Gives keys the numbers 0, 1, ... in order of first appearance. Walking up the numbers while adding
/// new keys is a breadth-first search.
template <class Key, class Hash = std::hash<Key>>
class Numbering {
 public:
  Numbering() = default;
  explicit Numbering(std::size_t expected_keys) : slots_(std::bit_ceil(2 * expected_keys + 1), no_index) {
    keys_.reserve(expected_keys);
  }

  Index number(const Key& key) {
    if (2 * keys_.size() >= slots_.size()) grow();
    Index& slot = slots_[slot_of(key)];
    if (slot == no_index) {
      slot = size();
      keys_.push_back(key);
    }
    return slot;
  }

  /// `no_index` for a key without a number.
  [[nodiscard]] Index find(const Key& key) const { return slots_.empty() ? no_index : slots_[slot_of(key)]; }
  [[nodiscard]] Index size() const { return count_of(keys_); }
  /// Valid until the next key is added.
  [[nodiscard]] const Key& operator[](Index number) const { return keys_[number]; }
  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }

 private:
  [[nodiscard]] std::size_t slot_of(const Key& key) const {
    std::size_t slot = mix_hash(0, Hash{}(key)) & (slots_.size() - 1);
    while (slots_[slot] != no_index && !(keys_[slots_[slot]] == key)) slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  void grow() {
    slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), no_index);
    for (Index i = 0; i < size(); ++i) slots_[slot_of(keys_[i])] = i;
  }

  std::vector<Key> keys_;
  std::vector<Index> slots_;
};

struct PairHash {
  std::size_t operator()(const Edge& pair) const { return mix_hash(mix_hash(0, pair.first), pair.second); }
};

using PairNumbering = Numbering<Edge, PairHash>;

}  // namespace descent

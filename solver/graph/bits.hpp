#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace descent {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

template <class Container>
[[nodiscard]] Index count_of(const Container& container) {
  return static_cast<Index>(container.size());
}

/// 0, 1, ... up to the count.
[[nodiscard]] inline std::vector<Index> first_indices(std::size_t count) {
  std::vector<Index> indices(count);
  for (Index i = 0; i < count; ++i) indices[i] = i;
  return indices;
}

template <class Container, class Item>
[[nodiscard]] bool contains(const Container& container, const Item& item) {
  return std::find(container.begin(), container.end(), item) != container.end();
}

template <class Item>
void sort_unique(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

using Word = std::uint64_t;
using Bits = std::span<Word>;
using ConstBits = std::span<const Word>;
inline constexpr Index word_bits = 64;

[[nodiscard]] constexpr std::size_t words_for(std::size_t bits) { return (bits + word_bits - 1) / word_bits; }

[[nodiscard]] inline bool has_bit(ConstBits bits, Index i) {
  return ((bits[i / word_bits] >> (i % word_bits)) & 1U) != 0;
}
inline void set_bit(Bits bits, Index i) { bits[i / word_bits] |= Word{1} << (i % word_bits); }
inline void clear_bit(Bits bits, Index i) { bits[i / word_bits] &= ~(Word{1} << (i % word_bits)); }
inline void clear_all(Bits bits) { std::fill(bits.begin(), bits.end(), 0); }

inline void set_first(Bits bits, Index count) {
  std::fill_n(bits.begin(), count / word_bits, ~Word{0});
  if (count % word_bits != 0) bits[count / word_bits] = (Word{1} << (count % word_bits)) - 1;
}

inline void unite(Bits into, ConstBits from) {
  for (std::size_t w = 0; w < from.size(); ++w) into[w] |= from[w];
}

[[nodiscard]] inline bool is_subset(ConstBits small, ConstBits large) {
  for (std::size_t w = 0; w < small.size(); ++w) {
    if ((small[w] & ~large[w]) != 0) return false;
  }
  return true;
}

[[nodiscard]] inline bool intersects(ConstBits left, ConstBits right) {
  for (std::size_t w = 0; w < left.size(); ++w) {
    if ((left[w] & right[w]) != 0) return true;
  }
  return false;
}

[[nodiscard]] inline bool is_empty(ConstBits bits) {
  return std::all_of(bits.begin(), bits.end(), [](Word word) { return word == 0; });
}

[[nodiscard]] inline Index count_bits(ConstBits bits) {
  Index count = 0;
  for (const Word word : bits) count += static_cast<Index>(std::popcount(word));
  return count;
}

template <class Visit>
void for_each_bit(ConstBits bits, Visit visit) {
  for (std::size_t w = 0; w < bits.size(); ++w) {
    for (Word word = bits[w]; word != 0; word &= word - 1) {
      visit(static_cast<Index>(w * word_bits + std::countr_zero(word)));
    }
  }
}

/// A relation between two ranges of indices, packed row by row.
class BitMatrix {
 public:
  BitMatrix() = default;
  BitMatrix(Index rows, Index columns) : rows_(rows), columns_(columns), words_(rows * words_for(columns)) {}

  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return columns_; }
  [[nodiscard]] Bits row(Index r) { return words().subspan(r * stride(), stride()); }
  [[nodiscard]] ConstBits row(Index r) const { return words().subspan(r * stride(), stride()); }
  [[nodiscard]] Bits words() { return words_; }
  [[nodiscard]] ConstBits words() const { return words_; }
  [[nodiscard]] bool has(Index r, Index c) const { return has_bit(row(r), c); }
  void set(Index r, Index c) { set_bit(row(r), c); }
  void reset(Index rows, Index columns) {
    rows_ = rows;
    columns_ = columns;
    words_.assign(rows * stride(), 0);
  }

  friend bool operator==(const BitMatrix&, const BitMatrix&) = default;

 private:
  [[nodiscard]] std::size_t stride() const { return words_for(columns_); }

  Index rows_ = 0;
  Index columns_ = 0;
  std::vector<Word> words_;
};

[[nodiscard]] constexpr std::size_t mix_hash(std::size_t seed, std::uint64_t value) {
  const std::uint64_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15ULL + 0x632BE59BD9B4E019ULL;
  return mixed ^ (mixed >> 29U);
}

/// Hashes any range of integers.
struct RangeHash {
  template <class Range>
  std::size_t operator()(const Range& range) const {
    std::size_t hash = 0;
    for (const auto value : range) hash = mix_hash(hash, static_cast<std::uint64_t>(value));
    return hash;
  }
};

}  // namespace descent

#pragma once

#include <vector>

#include "descent/solver/graph/bits.hpp"

namespace descent {

/// What is known of a value after a call, against one before it. Later values say more.
enum class Change : std::uint8_t { unknown, weak, strict };

/// `from > to'` when strict, otherwise `from >= to'`.
struct Arc {
  Index from = 0;
  Index to = 0;
  bool strict = false;

  friend bool operator==(const Arc&, const Arc&) = default;
};

class SizeChangeGraph {
 public:
  SizeChangeGraph() = default;
  SizeChangeGraph(Index sources, Index targets) : bits_(2 * sources, targets) {}
  [[nodiscard]] static SizeChangeGraph identity(Index arity);

  [[nodiscard]] Index sources() const { return bits_.rows() / 2; }
  [[nodiscard]] Index targets() const { return bits_.columns(); }

  /// Never weakens an arc that is there.
  void add(Arc arc) {
    bits_.set(2 * arc.from, arc.to);
    if (arc.strict) bits_.set(2 * arc.from + 1, arc.to);
  }
  void clear() { clear_all(bits_.words()); }
  /// Clears it and gives it another shape, in the same memory if that is enough.
  void reset(Index sources, Index targets) { bits_.reset(2 * sources, targets); }

  [[nodiscard]] Change at(Index from, Index to) const;
  /// The targets of all arcs from a parameter, strict ones included.
  [[nodiscard]] ConstBits row(Index from) const { return bits_.row(2 * from); }
  [[nodiscard]] ConstBits strict_row(Index from) const { return bits_.row(2 * from + 1); }
  /// A graph is weaker than another exactly when these bits are a subset of the other's.
  [[nodiscard]] ConstBits words() const { return bits_.words(); }

  template <class Visit>
  void for_each_arc(Visit visit) const {
    for (Index from = 0; from < sources(); ++from) {
      for_each_bit(row(from), [&](Index to) { visit(Arc{from, to, has_bit(strict_row(from), to)}); });
    }
  }
  [[nodiscard]] std::vector<Arc> arcs() const;

  /// This call, then the next one.
  [[nodiscard]] SizeChangeGraph then(const SizeChangeGraph& next) const;
  [[nodiscard]] SizeChangeGraph power(std::uint64_t exponent) const;

  /// Adds the arcs that paths of arcs imply. The graph must be square.
  void close_transitively();
  [[nodiscard]] bool has_strict_self_arc() const;
  /// Whether some cycle of arcs has a strict one: then repeating this graph descends for ever.
  [[nodiscard]] bool has_descending_cycle() const;
  /// The parameters from which such a cycle can be reached.
  [[nodiscard]] std::vector<Word> descending_starts() const;

  friend bool operator==(const SizeChangeGraph&, const SizeChangeGraph&) = default;

 private:
  /// Continues the threads that reach `via` from `from` by the arcs of `next`.
  void extend(Index from, bool strict, const SizeChangeGraph& next, Index via);

  // Row 2i has all arcs from parameter i, and row 2i + 1 the strict ones.
  BitMatrix bits_;
};

}  // namespace descent

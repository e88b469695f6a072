#pragma once

#include <set>
#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// A number that says something about a value.
struct Quantity {
  /// What it counts. Only quantities with the same unit are worth comparing, and numbers with any.
  enum class Unit : std::uint8_t { number, items, size, nodes, depth, occurrences, unseen };
  Term term{};
  Unit unit = Unit::number;
  /// The constructor that is counted, or the whole whose parts are.
  Index of = 0;
  /// Whether it is a maximum, and not a sum.
  bool is_greatest = false;
};

/// Those that suit a place of some shape.
[[nodiscard]] std::vector<Quantity> quantities_of(Term place, Shapes::Shape shape, SymbolicProgram& symbolic);

/// The items that a step puts before a list which its condition has looked into, with that list's position in the
/// callee.
[[nodiscard]] std::vector<std::pair<Term, Index>> marked_items(const Step& step, const Terms& terms);

/// What may hold all that a function can mark: the parameters that its recursion only passes on, and a large literal.
[[nodiscard]] std::vector<Term> universes_of(Index function, SymbolicProgram& symbolic);

/// The shapes of the lists in which a function's recursion marks items.
[[nodiscard]] std::set<Shapes::Shape> marked_shapes(Index function, SymbolicProgram& symbolic);

}  // namespace descent

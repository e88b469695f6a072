#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

// The meaning of a measure that a person has written. Unlike in a program, data counts by its size wherever a number is
// needed, as it does in what descent prints.

namespace descent {

/// One place of a tuple.
struct RankPlace {
  std::string text;
  /// Compared from the left. There are several for a multiset.
  std::vector<Term> numbers;
};

/// From a part of a `decreases` hint. Nothing if it names what only descent's own search gives a meaning.
[[nodiscard]] std::optional<std::vector<RankPlace>> places_in_hint(Index part, Index owner, SymbolicProgram& symbolic);

/// An integer as it is, and anything else by its size.
[[nodiscard]] Term as_number(Term value, Terms& terms);

}  // namespace descent

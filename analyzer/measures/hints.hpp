#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Over the parameters of the hint's owner.
[[nodiscard]] Term value_of_hint(SymbolicProgram& symbolic, Index part);

/// With folds in the place of `depth(t)` and the like, by the types of the owner. Those that are no folds stay.
[[nodiscard]] Term with_folds(Term whole, Index owner, SymbolicProgram& symbolic);

/// Formulas over the owner's parameters and result, each of which implies an `ensures` or an `invariant`.
[[nodiscard]] std::vector<Term> claims_of(const Hint& ensures, SymbolicProgram& symbolic);

/// `decreases (m, n)` is how descent prints measures that are compared from the left. But a tuple is also data, which
/// counts by its size, and in what descent prints, all negative numbers count as 0. A hint that holds in any reading is
/// true.
enum class Tuples : std::uint8_t { from_the_left, by_size, as_naturals };

/// None if one of them names what only a search can give a meaning, as `weight` does.
[[nodiscard]] std::vector<Term> measures_in(const Hint& hint, SymbolicProgram& symbolic, Tuples reading);
/// Those of all the function's `decreases` clauses.
[[nodiscard]] std::vector<Term> hinted_measures(SymbolicProgram& symbolic, Index function,
                                                Tuples reading = Tuples::from_the_left);
/// Those of the first two readings.
[[nodiscard]] std::vector<Term> all_hinted_measures(SymbolicProgram& symbolic, Index function);

}  // namespace descent

#pragma once

#include <map>

#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// An integer term as a constant plus multiples of terms that are not sums.
struct Linear {
  std::map<Term, Integer> coefficients;
  Integer constant;

  /// Sizes and lengths of constructor terms are written out too. Gives nothing for a very large term.
  [[nodiscard]] static std::optional<Linear> of(Term term, Terms& terms);
  /// Positive parts first, so that it reads as people would write it: `101 - n`.
  [[nodiscard]] Term to_term(Terms& terms) const;
};

}  // namespace descent

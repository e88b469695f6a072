#pragma once

#include "descent/solver/buchi/degeneralise.hpp"
#include "descent/src/read/automata/hoa_tokens.hpp"

namespace descent {

/// A condition as a disjunction of clauses.
struct HoaAcceptance {
  /// What the clauses' marks stand for: a set of the file, and 1 if it is complemented.
  std::vector<Edge> marks;
  std::vector<AcceptanceClause> clauses;
};

/// Reads any positive formula over `Inf` and `Fin` of the given number of sets.
[[nodiscard]] HoaAcceptance read_hoa_acceptance(HoaTokens& tokens, Index sets, const Source& source, Budget& budget);

}  // namespace descent

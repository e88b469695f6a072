#pragma once

#include "descent/analyzer/logic/prover.hpp"

namespace descent {

/// Drops the statements that the others imply, later ones first. Those that `is_kept` accepts stay.
template <class IsKept>
void drop_implied(std::vector<Term>& statements, Smt& smt, Terms& terms, IsKept is_kept) {
  if (statements.size() < 2) return;
  Prover prover(smt, terms);
  for (const Term statement : statements) prover.mention(statement);
  for (std::size_t i = statements.size(); i-- > 0;) {
    if (is_kept(statements[i])) continue;
    std::vector<Term> others = statements;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    if (prover.proves(terms.implies(terms.all(others), statements[i]))) statements = std::move(others);
  }
}

}  // namespace descent

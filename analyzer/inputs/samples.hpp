#pragma once

#include <map>
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// Real arguments on which a program takes a step. They refute most false guesses, at a fraction of the cost of the SMT
/// solver.
class Samples {
 public:
  explicit Samples(SymbolicProgram& symbolic) : symbolic_(symbolic) {}

  /// There may be none. Each remembers what it has evaluated.
  [[nodiscard]] std::vector<Evaluation>& of(Index function, Term condition);

  /// For each claim, whether it fails on one of those.
  [[nodiscard]] std::vector<bool> refutes(Index function, Term condition, const std::vector<Term>& claims);

 private:
  SymbolicProgram& symbolic_;
  std::map<Index, std::vector<Invocation>> calls_;
  std::map<std::pair<Index, Term>, std::vector<Evaluation>> evaluations_;
};

}  // namespace descent

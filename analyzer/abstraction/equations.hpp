#pragma once

#include <map>
#include <set>
#include "descent/analyzer/logic/prover.hpp"
#include "descent/analyzer/symbolic/symbolic_program.hpp"

namespace descent {

/// A formula that holds for all values of its variables, provided that some calls return.
struct Lemma {
  Index arity = 0;
  std::vector<Term> returning{};
  Term claim{};
  /// What falls in its proof by induction.
  Term measure{};
  /// For each variable, a function and a position. It is tried with what stands there in the calls of a query.
  std::vector<Edge> triggers{};
};

/// Facts about calls that need not be made, as those in hints and invariants.
///
/// Such a call may fail. So it is read as if an error ended only the function in which it occurs, with the result 0.
/// That agrees with every call that returns, and gives an equation without conditions, if the recursion is well
/// founded.
class Equations {
 public:
  explicit Equations(SymbolicProgram& symbolic) : symbolic_(symbolic) {}

  /// For one prover. With a hypothesis, that lemma is assumed wherever its measure is smaller.
  [[nodiscard]] Prover::Facts facts(const Lemma* hypothesis = nullptr);
  [[nodiscard]] Term statement(const Lemma& lemma);

  /// The functions whose equations may be used.
  std::set<Index> functions;
  std::vector<Lemma> lemmas;

 private:
  class Instances;
  Term equation(Term result);

  SymbolicProgram& symbolic_;
};

}  // namespace descent

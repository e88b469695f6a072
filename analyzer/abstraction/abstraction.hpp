#pragma once

#include "descent/analyzer/abstraction/measures.hpp"
#include "descent/analyzer/inputs/samples.hpp"

namespace descent {

/// Some steps of a program as monotonicity constraints, with the way back to the program.
struct Abstraction {
  Rung rung = Rung::structural;
  ConstraintProblem problem{};
  // For each function of the problem:
  std::vector<Index> functions{};
  std::vector<Index> cases{};  // `no_index` for a function that is not split.
  std::vector<std::vector<Term>> measures{};
  /// For each call of the problem.
  std::vector<Step> steps{};
  /// Steps that are left out because they cannot happen.
  std::vector<Step> impossible{};
  /// The functions whose results it looked into.
  std::vector<Index> helpers{};
};

enum class Nodes : std::uint8_t { of_the_rung, parameters_only };

/// Builds abstractions of one program, sharing the symbolic execution, summaries and the SMT solver among them.
class Reasoner {
 public:
  Reasoner(const Program& program, Budget& budget)
      : symbolic_(program, budget), smt_(budget), samples_(symbolic_), summaries_(symbolic_, smt_) {}

  [[nodiscard]] Abstraction abstract(const std::vector<Step>& steps, Rung rung, Nodes kind = Nodes::of_the_rung);
  /// Some of the steps, with the nodes that all of them suggest.
  [[nodiscard]] Abstraction abstract_part(const std::vector<Step>& part, const std::vector<Step>& steps, Rung rung,
                                          Nodes kind = Nodes::of_the_rung);
  /// The steps of a component that stay within it.
  [[nodiscard]] std::vector<Step> recursive_steps(Index component);
  /// A prover that knows what the rung does about the calls in these terms.
  [[nodiscard]] std::unique_ptr<Prover> prover_for(const std::vector<Term>& roots, Rung rung);
  /// False only if the rung shows that its condition cannot hold.
  [[nodiscard]] bool is_possible(const Step& step, Rung rung);

  /// Which claims about the caller's arguments follow from a step's condition. The rung's summaries must be prepared.
  [[nodiscard]] std::vector<bool> consequences(const Step& step, const std::vector<Term>& claims, Rung rung);

  [[nodiscard]] const Program& program() const { return symbolic_.program(); }
  [[nodiscard]] SymbolicProgram& symbolic() { return symbolic_; }
  [[nodiscard]] Terms& terms() { return symbolic_.terms(); }
  [[nodiscard]] Budget& budget() { return terms().budget(); }
  [[nodiscard]] Smt& smt() { return smt_; }
  [[nodiscard]] Samples& samples() { return samples_; }
  [[nodiscard]] Summaries& summaries() { return summaries_; }

 private:
  std::optional<Constraint> constraint_of(const Step& step, const MeasureTable& measures, Rung rung);

  SymbolicProgram symbolic_;
  Smt smt_;
  Samples samples_;
  Summaries summaries_;
  /// Calls of the same shape have the same terms, and large programs have many.
  std::map<std::vector<Term>, std::optional<Constraint>> constraints_without_results_;
};

/// `c3`, or `c3_c5` for two calls in a row. Call sites count from 1, in order of position.
[[nodiscard]] std::string name_of(const Step& step);

}  // namespace descent

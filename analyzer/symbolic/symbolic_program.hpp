#pragma once

#include "descent/analyzer/symbolic/shapes.hpp"
#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// A call, or several in a row, in terms of the first caller's parameters.
struct Step {
  Index from = 0;
  Index to = 0;
  /// Exactly when evaluation gets there and passes the callee's contracts.
  Term condition = Terms::never;
  std::vector<Term> arguments{};
  std::vector<Index> sites{};
  /// Where a function is split into cases, which of them the step leaves and enters.
  Index from_case = no_index;
  Index to_case = no_index;
  /// For each formula by which the call has been split in two: whether this is the half in which it holds.
  std::vector<bool> halves{};
  /// For a single call: when evaluation gets there, whatever the callee's `nat` contracts say.
  Term reached = Terms::never;
};

[[nodiscard]] inline Step half_of(Step step, Term formula, bool holds, Terms& terms) {
  step.condition = terms.both(step.condition, holds ? formula : terms.negation(formula));
  step.halves.push_back(holds);
  return step;
}

/// One way for a function to return.
struct Return {
  Term condition = Terms::never;
  Term value{};
};

/// A value that is chosen among others, as the first few of those with their conditions.
[[nodiscard]] std::vector<Return> branches_of(Term whole, Terms& terms);

/// What symbolic execution says about a program. Each function is executed once, when first asked for.
class SymbolicProgram {
 public:
  SymbolicProgram(const Program& program, Budget& budget);

  [[nodiscard]] const Program& program() const { return terms_.program(); }
  [[nodiscard]] Terms& terms() { return terms_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }

  [[nodiscard]] const Step& step(Index site);
  [[nodiscard]] const std::vector<Return>& returns(Index function);
  /// When the arguments keep its contract.
  [[nodiscard]] Term contract(Index function);
  /// The conditions and values of all its ways to return.
  [[nodiscard]] std::vector<Term> body_terms(Index function);
  /// They are worked out when first asked for.
  [[nodiscard]] const Shapes& shapes() { return shapes_ ? *shapes_ : shapes_.emplace(program()); }
  /// One step and then the other.
  [[nodiscard]] Step compose(const Step& first, const Step& second);

  /// Components of the call graph, callees first.
  [[nodiscard]] const StrongComponents& components() const { return components_; }
  [[nodiscard]] std::span<const Index> functions_of(Index component) const { return members_[component]; }
  [[nodiscard]] std::span<const Index> sites_of(Index function) const { return sites_by_caller_[function]; }
  [[nodiscard]] std::span<const Index> sites_to(Index function) const { return sites_by_callee_[function]; }
  [[nodiscard]] bool is_recursive(Index function) const { return recursive_[components_.of[function]]; }
  /// Whether equal arguments give equal results: no rules overlap in anything that it calls.
  [[nodiscard]] bool is_deterministic(Index function) const { return deterministic_[components_.of[function]]; }

 private:
  void execute(Index function);

  Terms terms_;
  StrongComponents components_;
  Buckets members_;
  Buckets sites_by_caller_;
  Buckets sites_by_callee_;
  std::vector<bool> recursive_;
  std::vector<bool> deterministic_;
  std::vector<Step> steps_;
  std::vector<std::vector<Return>> returns_;
  std::vector<Term> contracts_;
  std::optional<Shapes> shapes_;
};

}  // namespace descent

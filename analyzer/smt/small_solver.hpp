#pragma once

#include "descent/analyzer/smt/expressions.hpp"
#include "descent/analyzer/smt/theories.hpp"

namespace descent {

/// Decides the small, easy queries that nearly all are, in less time than Z3 takes to start. It translates the
/// expressions into clauses over the `Theories`, and completes those by branching on fractions and by lemmas of
/// congruence.
class SmallSolver {
 public:
  SmallSolver(const Expressions& expressions, Budget& budget)
      : expressions_(expressions), allowance_(budget), theories_(allowance_) {}

  /// The first `lasting` formulas must also be those of every later check. After any exception, `TooHard` included,
  /// the solver is of no more use.
  bool is_satisfiable(std::span<const SmtExpr> formulas, std::size_t lasting, std::uint64_t most_work);

  // These read the model, for expressions that were there at the check.
  [[nodiscard]] bool holds(SmtExpr formula);
  /// For a value: a number that just the equal ones share.
  [[nodiscard]] Integer value(SmtExpr expression) const;

 private:
  /// A formula is translated only when a check needs it. The others are evaluated in the model.
  Literal literal(SmtExpr formula);
  bool evaluate(SmtExpr formula);
  [[nodiscard]] const Affine& number(SmtExpr integer) const { return numbers_[static_cast<Index>(integer)]; }

  Literal all_of(Literals inputs);
  std::array<Literal, 2> equality(SmtExpr a, SmtExpr b);
  Literal translate_formula(SmtExpr formula);
  Affine translate_number(SmtExpr integer);
  Affine divide(const Affine& dividend, const Affine& divisor, bool wants_remainder);
  void translate(SmtExpr expression);
  bool is_integral();
  bool is_functional();

  const Expressions& expressions_;
  Allowance allowance_;
  Theories theories_;
  // By expression:
  std::vector<std::optional<Literal>> literals_;
  std::vector<std::optional<bool>> truths_;
  std::vector<Affine> numbers_;
  /// The congruence closure does not know when numbers are equal, so these are compared in each model.
  std::vector<SmtExpr> applications_to_numbers_;
  std::size_t asserted_ = 0;
  Index branches_ = 0;
};

}  // namespace descent

#pragma once

#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// The meaning of terms, on the arguments of a real call. Formulas give Booleans.
class Evaluation {
 public:
  Evaluation(const Terms& terms, std::span<const Value> arguments) : terms_(terms), arguments_(arguments) {}

  /// Every `result` term that is met must have been given its value.
  void define(Term result, Value value) { known_[result] = std::move(value); }
  Value operator()(Term term);
  bool holds(Term formula) { return (*this)(formula).constructor() == true_constructor; }

 private:
  Value compute(Term term);

  const Terms& terms_;
  std::span<const Value> arguments_;
  std::unordered_map<Term, Value> known_;
};

/// The term that denotes a value.
[[nodiscard]] Term term_of(const Value& value, Terms& terms);

}  // namespace descent

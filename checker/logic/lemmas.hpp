#pragma once

#include "descent/checker/logic/formulas.hpp"

namespace descent::checker {

/// Instances of the definitions of `size`, `length` and folds, and of products and
/// quotients, at the values that the formulas mention.
[[nodiscard]] std::vector<Expr> definitions_for(const std::vector<Expr>& roots, Formulas& formulas);

/// SMT-LIB definitions of `product-lemma`, `quotient-lemma` and `remainder-lemma`: what is used of those operations
/// when neither operand is a literal. Each takes the two operands and the result.
extern const std::string_view arithmetic_lemmas;

}  // namespace descent::checker

#pragma once

#include "descent/checker/logic/formulas.hpp"

namespace descent::checker {

/// Commands that assert the formulas, over an algebraic datatype of values. They follow `arithmetic_lemmas`, and have
/// none of the program's names. Real values satisfy them if they satisfy the formulas.
[[nodiscard]] std::string to_smtlib(const std::vector<Expr>& assertions, const Formulas& formulas);

}  // namespace descent::checker

#pragma once

#include <set>
#include "descent/checker/logic/formulas.hpp"

namespace descent::checker {

/// Values, each with a constructor that it has or is tested for.
using Tested = std::set<std::pair<Expr, Index>>;

/// Adds instances of the definitions of `nodes`, `depth`, `count`, `longest`, `largest`, `unseen` and `part`, for those
/// among the parts.
void define_gauges(const std::vector<Expr>& parts, const Tested& cases, Formulas& formulas, std::vector<Expr>& lemmas);

}  // namespace descent::checker

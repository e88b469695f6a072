#pragma once

#include <functional>

#include "descent/analyzer/norms/norm.hpp"
#include "descent/analyzer/smt/smt.hpp"

namespace descent {

/// When one side is at least, or above, another.
using Exceeds = std::function<Smt::Expr(Side left, Side right, bool strictly)>;
/// When an argument counts towards the weight, or the rank, of a tree.
using Counts = std::function<Smt::Expr(Tree tree, bool is_rank, Index argument)>;

/// Requires of an unknown norm that no pair raises the rank, some pair lowers it, and the bounds that it uses hold.
void require_descent(const std::vector<Pair>& pairs, const System& system, Smt& smt, const Exceeds& exceeds,
                     const Counts& counts);

}  // namespace descent

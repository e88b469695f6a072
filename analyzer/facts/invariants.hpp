#pragma once

#include "descent/analyzer/facts/definitions.hpp"

namespace descent {

/// For each function of a recursion that can be reached, statements that hold of all its calls.
using Invariants = std::map<Index, std::vector<Term>>;

/// What holds from a step into a recursion onwards. With `own`, those are the only candidates for the step's callee.
[[nodiscard]] Invariants infer_invariants(Reasoner& reasoner, Definitions& definitions, const Step& entry,
                                          const std::optional<std::vector<Term>>& own = std::nullopt);

/// The step by which a function is called from outside the file, on arguments that satisfy a condition.
[[nodiscard]] Step entry_to(Index function, Term condition, Terms& terms);

/// The site's step, for calls of its caller that satisfy the invariants.
[[nodiscard]] Step step_under(const Invariants& invariants, Index site, SymbolicProgram& symbolic);

}  // namespace descent

#pragma once

#include "descent/analyzer/advice/hint_findings.hpp"
#include "descent/analyzer/measures/hints.hpp"

namespace descent {

// Each says that a hint is proved, or else where its proof is stuck. None refutes it.

[[nodiscard]] HintFinding judge_lemma(const Hint& hint, Reasoner& reasoner);
[[nodiscard]] HintFinding judge_ensures(const Hint& hint, Reasoner& reasoner);
/// On the calls that satisfy the workspace's invariants.
[[nodiscard]] HintFinding judge_measures(const Hint& hint, Tuples reading, const Workspace& known, Reasoner& reasoner);
/// On the calls that the steps into its recursion lead to.
[[nodiscard]] HintFinding judge_invariant(const Hint& hint, const std::vector<Step>& entries, Reasoner& reasoner);
[[nodiscard]] HintFinding judge_set(const Hint& hint, Reasoner& reasoner);

}  // namespace descent

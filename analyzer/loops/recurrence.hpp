#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"

namespace descent {

struct Recurrence {
  Term condition{};
  /// As in `Loop`.
  std::vector<Index> trusted_helpers;
};

/// Looks for a condition that holds of all the samples, forces one of the cycles of call sites to be taken, and
/// holds again afterwards. A call that satisfies it never ends. The samples are real calls, a turn apart.
[[nodiscard]] std::optional<Recurrence> find_recurrent_condition(Reasoner& reasoner,
                                                                 const std::vector<std::vector<Index>>& cycles,
                                                                 const std::vector<Invocation>& samples);

/// That a call goes along one of the cycles and arrives with the condition true, or else never ends on the way.
[[nodiscard]] Term comes_round(const std::vector<std::vector<Index>>& cycles, Term condition,
                               SymbolicProgram& symbolic);

/// The call sites as one step.
[[nodiscard]] Step compose_sites(SymbolicProgram& symbolic, const std::vector<Index>& sites);

/// Whose facts about helpers a recurrence may use.
[[nodiscard]] inline Rung rung_for_recurrences(const Program& program) {
  return program.is_rewrite_system() ? Rung::norms : Rung::measures;
}

}  // namespace descent

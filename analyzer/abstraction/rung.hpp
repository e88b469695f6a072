#pragma once

#include "descent/solver/mcs/solve.hpp"

namespace descent {

/// The ladder of abstractions. Each rung proves all that the ones before it do.
enum class Rung : std::uint8_t { structural, mcs_direct, mcs_equal, mcs_implied, mcs, sizes, measures, norms };

inline constexpr NameTable<Rung, 8> rung_names{{{Rung::structural, "structural"},
                                                {Rung::mcs_direct, "mcs-direct"},
                                                {Rung::mcs_equal, "mcs-equal"},
                                                {Rung::mcs_implied, "mcs-implied"},
                                                {Rung::mcs, "mcs"},
                                                {Rung::sizes, "sizes"},
                                                {Rung::measures, "measures"},
                                                {Rung::norms, "norms"}}};
[[nodiscard]] constexpr std::string_view name_of(Rung rung) { return name_in(rung_names, rung); }

/// How a rung's constraints are shown as graphs. From `mcs` on, the graphs are not all that it knows.
[[nodiscard]] constexpr Projection projection_of(Rung rung) {
  if (rung <= Rung::mcs_direct) return Projection::direct;
  return rung == Rung::mcs_equal ? Projection::equal : Projection::implied;
}

/// Decides constraints in the way of a rung: by its projection, or exactly.
[[nodiscard]] inline Outcome solve_at(Rung rung, const ConstraintProblem& problem, const SolverOptions& options,
                                      Budget& budget,
                                      std::uint64_t most_work = std::numeric_limits<std::uint64_t>::max()) {
  return rung < Rung::mcs ? solve_projected(problem, projection_of(rung), options, budget)
                          : solve_exactly(problem, options, budget, most_work);
}

}  // namespace descent

#pragma once

#include "descent/analyzer/logic/reasoner.hpp"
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

/// What a rung may use.
struct Powers {
  /// Arcs are proved from conditions, not just read from the syntax.
  bool conditions;
  /// How its constraints are shown as graphs.
  Projection projection;
  /// Constraints are decided as they are, so the graphs are not all that it knows.
  bool exact;
  /// Bounds on the sizes of results, and the components of tuples as nodes.
  bool results;
  /// Nodes that guards suggest, and facts about lengths and integers.
  bool derived_measures;
  /// Facts about items and well-formed data, one step of a recursive helper, and the techniques beyond graphs.
  bool beyond_graphs;
  /// What its graphs are called, in plain words.
  std::string_view graphs;
};

[[nodiscard]] constexpr Powers powers_of(Rung rung) {
  using enum Projection;
  // clang-format off
  constexpr std::array<Powers, rung_names.size()> table{{
      // conditions     exact  results derived beyond
      {false, direct,  false, false,  false,  false, "size-change graphs"},
      {true,  direct,  false, false,  false,  false, "size-change graphs"},
      {true,  equal,   false, false,  false,  false, "size-change graphs"},
      {true,  implied, false, false,  false,  false, "size-change graphs"},
      {true,  implied, true,  false,  false,  false, "monotonicity constraints"},
      {true,  implied, true,  true,   false,  false, "sizes of results"},
      {true,  implied, true,  true,   true,   false, "derived measures"},
      {true,  implied, true,  true,   true,   true,  "derived measures"}}};
  // clang-format on
  return table[static_cast<std::size_t>(rung)];
}

[[nodiscard]] constexpr Projection projection_of(Rung rung) { return powers_of(rung).projection; }

/// What its provers are told about calls.
[[nodiscard]] inline Knowledge knowledge_of(Rung rung) {
  const Powers powers = powers_of(rung);
  Knowledge knowledge{.unfolds = powers.beyond_graphs, .follows_goal = powers.beyond_graphs};
  if (powers.results) knowledge.topics.push_back({Theme::sizes});
  if (powers.derived_measures) knowledge.topics.push_back({Theme::counts});
  if (powers.beyond_graphs) knowledge.topics.insert(knowledge.topics.end(), {{Theme::cases}, {Theme::hints}});
  return knowledge;
}

/// Decides constraints in the way of a rung: by its projection, or exactly.
[[nodiscard]] inline Outcome solve_at(Rung rung, const ConstraintProblem& problem, const SolverOptions& options,
                                      Budget& budget,
                                      std::uint64_t most_work = std::numeric_limits<std::uint64_t>::max()) {
  return powers_of(rung).exact ? solve_exactly(problem, options, budget, most_work)
                               : solve_projected(problem, projection_of(rung), options, budget);
}

}  // namespace descent

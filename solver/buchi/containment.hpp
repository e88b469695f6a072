#pragma once

#include "descent/solver/buchi/automaton.hpp"

namespace descent {

enum class Containment : std::uint8_t { contained, not_contained, unknown };

struct ContainmentOutcome {
  Containment verdict = Containment::contained;
  /// With `not_contained`: a word of the first automaton that the second rejects.
  Lasso word{};
  std::optional<Limit> limit{};
  std::uint64_t explored = 0;
  /// From the rank-based method: the least bound on ranks that shows the failure.
  std::optional<Index> rank{};
};

enum class ContainmentMethod : std::uint8_t { automatic, rank, single_graph, double_graph };

struct ContainmentOptions {
  ContainmentMethod method = ContainmentMethod::automatic;
  bool subsumption = true;
  /// Ranks above this are not tried. If that may lose a word, a yes becomes `unknown`.
  std::optional<Index> max_rank{};
  /// A bound on ranks that the caller knows to be enough.
  std::optional<Index> sufficient_rank{};
};

/// Whether the second automaton accepts every word that the first does. They must share their letters.
/// A word is checked against both before it is returned.
///
/// `single_graph` is right only if all states of the first automaton are initial, all of the second
/// are reachable, and its language is strongly suffix closed with respect to the first's.
[[nodiscard]] ContainmentOutcome decide_containment(const Automaton& included, const Automaton& including,
                                                    const ContainmentOptions& options, Budget& budget);

}  // namespace descent

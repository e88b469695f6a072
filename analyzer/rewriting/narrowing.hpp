#pragma once

#include "descent/analyzer/rewriting/pair_graph.hpp"

// Each transformation replaces pairs by cases of them, such that every infinite chain of calls that the
// old pairs allow has one that the new pairs allow.

namespace descent {

using TreePath = std::vector<Index>;

enum class Direction : std::uint8_t { from_callers, from_callees };

/// A group of pairs, and the cases that replace it.
struct Cases {
  std::vector<Pair> before;
  std::vector<Pair> after{};
  /// For each pair before, the calls in it that were narrowed, in turn.
  std::vector<std::vector<TreePath>> narrowed{};
  /// If they were instantiated instead.
  std::optional<Direction> direction{};
};

/// With its variables numbered in order.
[[nodiscard]] Pair canonical(const Pair& pair, Trees& trees);

/// Applies a rule to the call at a position of the pair's right side, if their patterns unify.
/// The call's arguments must be free of calls.
[[nodiscard]] std::optional<Pair> narrow(const Pair& pair, const std::vector<Index>& position, const Rule& rule,
                                         Trees& trees);

/// The leftmost call within the arguments that has no call within its own.
[[nodiscard]] std::optional<std::vector<Index>> innermost_call(Tree call, const Trees& trees);

/// Evaluates the calls in arguments for which only one rule can apply, and surely does.
[[nodiscard]] Cases evaluate_known_calls(const std::vector<Pair>& pairs, System& system);

/// Splits each pair by the rules of one call in its arguments, preferring one that the next pair inspects.
[[nodiscard]] Cases narrow_pairs(const std::vector<Pair>& pairs, System& system, PairGraph& graph);

/// Splits each pair by what the pairs before it, or after it, tell about its variables.
[[nodiscard]] Cases instantiate_pairs(const std::vector<Pair>& pairs, Direction direction, System& system,
                                      PairGraph& graph);

}  // namespace descent

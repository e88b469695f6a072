#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/digraph.hpp"
#include "descent/solver/graph/problem.hpp"

namespace descent {

/// Why a size-change problem terminates, in a form that can be checked without a search. All numbers are the problem's.
struct GraphEvidence {
  enum class Rule : std::uint8_t { sorted_values, matchings, least_value, closure, rank2 };
  struct Parameter {
    Index function;
    Index position;
    Index level;
  };
  /// Graphs that end at a function. For rank 2 each has two rows: what is not doomed, and what is not owing.
  using Graphs = std::vector<std::pair<Index, SizeChangeGraph>>;

  /// Removes some calls from a strongly connected group, whose arcs have been trimmed.
  struct Step {
    Rule rule = Rule::closure;
    /// Any call of the group.
    Index group = 0;
    bool transposed = false;
    std::vector<Parameter> parameters{};
    /// For each call, the arcs that pair off its parameters.
    std::vector<std::pair<Index, std::vector<Edge>>> matchings{};
    Index start = 0;
    /// One list for a closure, and one for each round of rank 2.
    std::vector<Graphs> rounds{};
  };

  std::vector<Step> steps;
  /// The calls that the steps leave on cycles. If there are none, the problem terminates.
  std::vector<Index> open_calls;
};

enum class Means : std::uint8_t { anchors, all };

/// Takes the steps of the `auto` solver, without the short cuts that leave no record.
[[nodiscard]] GraphEvidence find_evidence(const Problem& problem, Means means, Budget& budget);

}  // namespace descent

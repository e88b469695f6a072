#pragma once

#include "descent/analyzer/driver/analysis.hpp"
#include "descent/solver/mcs/elaboration.hpp"
#include "descent/src/read/input.hpp"

namespace descent {

/// The graphs of a program or of a graph problem, in the one form that every writer takes.
struct GraphView {
  ConstraintProblem problem;
  /// The rung, or `auto` where components differ.
  std::string abstraction{};
  /// For each call, where it is written. Empty if the input has no such places.
  std::vector<Span> places{};
  /// Calls that cannot happen, by name, with their places.
  std::vector<std::pair<std::string, Span>> impossible{};
  const Source* source = nullptr;

  /// Just the arcs from caller to callee, with all that are implied.
  [[nodiscard]] Problem graphs(Budget& budget) const { return project(problem, Projection::implied, budget); }
};

[[nodiscard]] GraphView view_of(const Abstraction& abstraction, const Input& input);
/// Below `mcs` that is the rung's projection. Otherwise it is the problem as it was written.
[[nodiscard]] GraphView view_of(const GraphFile& file, std::optional<Rung> rung, const Input& input, Budget& budget);
/// The graphs at the chosen rung; without one, each recursion at the rung where the ladder stops.
[[nodiscard]] GraphView view_at(const Input& input, AnalysisOptions options, Budget& budget);
[[nodiscard]] GraphView elaborated(const GraphView& view, Budget& budget);

/// Only the functions that one reaches, and their calls.
[[nodiscard]] GraphFile reachable_part(const GraphFile& file, Index entry);

}  // namespace descent

#pragma once

#include "descent/analyzer/techniques/technique.hpp"

namespace descent {

/// Decides the rung's graphs for a whole recursion, and keeps them in the workspace.
class RungGraphs final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

/// Removes the calls that the workspace's graphs show not to recur for ever, though they leave others.
class Anchors final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

/// Decides the graphs of calls that have been joined or split.
class StepGraphs final : public Technique {
 public:
  [[nodiscard]] std::optional<Advance> apply(const Goal& goal, Attempt& attempt) const override;
};

}  // namespace descent

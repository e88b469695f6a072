#pragma once

#include <variant>

#include "descent/analyzer/abstraction/abstraction.hpp"
#include "descent/analyzer/norms/norm.hpp"

namespace descent {

/// A proof at the top rung. It shows of one group of calls after another that they cannot recur for ever,
/// until no cycle is left.
struct NormProof {
  /// These calls are anchors of the `measures` graphs.
  struct ByMeasures {
    std::vector<Index> sites;
  };
  /// These pairs lie on no cycle, since what they call does not fit the patterns that would close one.
  struct ByPatterns {
    std::vector<Pair> removed;
  };
  /// No pair of the group raises the rank, and these lower it.
  struct ByNorm {
    Norm norm;
    std::vector<Pair> removed;
  };
  /// The group is replaced by its cases.
  struct ByCases {
    std::string_view method;
    std::vector<Pair> before;
    std::vector<Pair> after;
  };
  /// All remaining calls of a group have size-change graphs that terminate.
  struct ByGraphs {
    Abstraction abstraction;
  };
  using Argument = std::variant<ByMeasures, ByPatterns, ByNorm, ByCases, ByGraphs>;

  std::shared_ptr<const System> system;
  std::vector<Argument> arguments;
};

}  // namespace descent

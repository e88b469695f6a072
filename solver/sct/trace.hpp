#pragma once

#include <vector>

#include "descent/solver/graph/cycle.hpp"

namespace descent {

/// The first steps of a solver, recorded for teaching. Calls have the numbers of the problem.
struct Trace {
  /// One graph that a closure computed.
  struct Composition {
    CallSequence calls;
    SizeChangeGraph graph;
    /// False if the closure already had this graph, or a weaker one.
    bool kept = false;
    /// Earlier compositions that this one subsumed, by their paths.
    std::vector<CallSequence> replaced{};
    /// For a loop that was tested: whether it descends.
    std::optional<bool> descends{};
  };

  /// A maximal state of the rank-2 automaton, at the caller of `call` (its callee when transposed).
  struct RankState {
    Index call = 0;
    std::vector<Index> doomed;
    std::vector<Index> owing;
  };

  struct Round {
    Index number = 0;
    bool transposed = false;
    std::vector<RankState> states;
  };

  std::size_t capacity = 200;
  std::vector<Composition> compositions{};
  std::vector<Round> rounds{};
  std::uint64_t omitted = 0;

  /// Whether one more step fits. If not, it is counted as omitted.
  bool admits_step() {
    const bool fits = compositions.size() + rounds.size() < capacity;
    omitted += fits ? 0 : 1;
    return fits;
  }
};

}  // namespace descent

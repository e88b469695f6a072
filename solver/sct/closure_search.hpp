#pragma once

#include <functional>
#include <queue>

#include "descent/solver/graph/antichain.hpp"
#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/outcome.hpp"
#include "descent/solver/sct/packed_graph.hpp"
#include "descent/solver/sct/trace.hpp"

namespace descent {

inline constexpr std::uint64_t unlimited_work = std::numeric_limits<std::uint64_t>::max();

/// Looks for a failing loop through one function, among the weakest graphs of all paths from it.
class ClosureSearch {
 public:
  /// Says whether a loop is harmless. What it accepts, it must accept with more or stricter arcs too.
  using LoopTest = std::function<bool(const SizeChangeGraph&)>;

  ClosureSearch(const Component& component, Index start, LoopTest is_harmless, Budget& budget, Trace* trace = nullptr);

  /// Goes on until the budget's work count reaches `pause_at`. Returns nothing if it paused.
  [[nodiscard]] std::optional<Outcome> run(std::uint64_t pause_at = unlimited_work);
  [[nodiscard]] std::uint64_t explored() const { return nodes_.size() - 1; }

  /// Makes `weakest_to` complete, at a cost in memory where one call has very many powers.
  void store_every_graph() { follows_orbits_ = false; }
  [[nodiscard]] std::vector<SizeChangeGraph> weakest_to(Index function) const;

 private:
  /// A path: that of the parent node, a self-call some number of times, and one last call.
  struct Path {
    Index parent = no_index;
    Index call = no_index;
    std::uint64_t repeats = 0;
  };
  struct Node {
    Path path;
    Index function = 0;
    Index streak = 0;  // How often the path ends in its last call.
    bool subsumed = false;
  };
  /// A long run of one self-call, followed without storing its graphs.
  struct Orbit {
    Index node = 0;
    std::uint64_t steps = 0;
    std::vector<Word> current;
    std::vector<Word> landmark;
  };

  void expand(Index node);
  void advance_orbit();
  void offer(ConstBits from, const Path& path);
  bool test_loop(ConstBits graph, const Path& path);
  void record(ConstBits graph, const Path& path, bool kept, std::optional<bool> descends);
  [[nodiscard]] CallSequence calls_of(Path path) const;

  const Component& component_;
  Index start_;
  LoopTest is_harmless_;
  Budget& budget_;
  Trace* trace_;
  GraphPacking packing_;
  Buckets calls_from_;

  std::vector<Node> nodes_;
  BitArena graphs_;
  std::vector<Antichain> weakest_;
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> pending_;
  bool follows_orbits_ = true;
  std::optional<Orbit> orbit_;
  std::optional<Path> failure_;

  std::vector<Word> current_;
  std::vector<Word> extended_;
  std::vector<Index> dropped_;
  SizeChangeGraph loop_;
};

/// The function where a closure is cheapest to start: few parameters, and on many cycles.
[[nodiscard]] Index best_start(const Component& component);

}  // namespace descent

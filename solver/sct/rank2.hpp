#pragma once

#include <queue>

#include "descent/solver/graph/antichain.hpp"
#include "descent/solver/sct/component.hpp"
#include "descent/solver/sct/outcome.hpp"
#include "descent/solver/sct/trace.hpp"

namespace descent {

/// Containment of the flow automaton in the descent automaton, with ranks bounded by 2.
class Rank2Search {
 public:
  Rank2Search(const Component& component, Budget& budget, Trace* trace = nullptr);

  /// Whether the bound loses nothing: the component or its transpose is reverse-deterministic.
  /// If not, the search can still find a cycle, but otherwise ends in `unknown`.
  [[nodiscard]] bool is_exact() const { return exact_; }
  /// Goes on until the budget's work count reaches `pause_at`. Returns nothing if it paused.
  [[nodiscard]] std::optional<Outcome> run(std::uint64_t pause_at = std::numeric_limits<std::uint64_t>::max());
  [[nodiscard]] std::uint64_t explored() const { return explored_; }

 private:
  struct State {
    Index function = 0;
    Index call = no_index;  // The first call on the way to a breakpoint,
    Index next = no_index;  // and the state after it.
    bool subsumed = false;
  };
  struct Breakpoint {
    Index function = 0;
    std::vector<Word> spared;
    Index state = no_index;
  };

  void start_round();
  void expand(Index state);
  [[nodiscard]] std::vector<Breakpoint> breakpoints_before();
  [[nodiscard]] std::optional<CallSequence> find_lasso(const std::vector<Breakpoint>& earlier) const;
  [[nodiscard]] ConstBits not_owing(Index state) const;
  void record_round();

  bool transposed_ = false;
  bool exact_ = true;
  Component component_;
  Budget& budget_;
  Trace* trace_;
  Buckets calls_into_;
  BitArena strict_targets_;

  Index round_ = 0;
  std::vector<Breakpoint> breakpoints_;
  std::vector<State> states_;  // The first ones are the breakpoints.
  BitArena sets_;
  std::vector<Antichain> maximal_;
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> pending_;
  std::uint64_t explored_ = 0;
  std::vector<Word> current_;
  std::vector<Word> before_;
  std::vector<Index> dropped_;
};

}  // namespace descent

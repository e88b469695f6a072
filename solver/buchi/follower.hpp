#pragma once

#include <memory>

#include "descent/solver/buchi/degeneralise.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent {

/// A deterministic and complete automaton with the language of a given one, built as far as a search asks. It starts in
/// state 0. Its steps have colours, each of which is a set of marks.
class Follower {
 public:
  struct Step {
    Index state = 0;
    Index colour = 0;
  };

  Follower() = default;
  Follower(const Follower&) = delete;
  Follower& operator=(const Follower&) = delete;
  virtual ~Follower() = default;

  /// The guards on which a step from the state depends, sorted.
  [[nodiscard]] virtual std::vector<Index> guards(Index state) = 0;
  /// The step by a letter that is in just these guards, which are sorted. Nothing if this follower cannot go on.
  [[nodiscard]] virtual std::optional<Step> step(Index state, const std::vector<Index>& enabled) = 0;
  /// Nothing if a run is rejected that meets just these marks for ever, which are sorted. Otherwise some of them, such
  /// that a rejected run with no other marks must avoid one.
  [[nodiscard]] virtual std::optional<std::vector<Index>> accepted_by(const std::vector<Index>& marks) const = 0;

  [[nodiscard]] const std::vector<Index>& marks_of(Index colour) const { return colours_[colour]; }

 protected:
  Index colour_of(const std::vector<Index>& marks) { return colours_.number(marks); }

 private:
  Numbering<std::vector<Index>, RangeHash> colours_;
};

/// The automaton itself, with its own acceptance condition. It gives up at the first choice that it meets.
[[nodiscard]] std::unique_ptr<Follower> follow_single_run(const GeneralisedAutomaton& automaton);

/// Safra's construction, which never gives up.
[[nodiscard]] std::unique_ptr<Follower> follow_all_runs(const Automaton& automaton, Budget& budget);

}  // namespace descent

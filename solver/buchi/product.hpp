#pragma once

#include "descent/solver/buchi/follower.hpp"

namespace descent {

/// Some or all of the joint runs of an automaton and a follower.
struct Product {
  struct Move {
    Index from;
    Index to;
    Index letter;
    /// The automaton's transition and the follower's colour.
    Index transition;
    Index colour;
  };

  Index nodes = 0;
  /// So many of the first nodes are initial. All others are reachable.
  Index starts = 0;
  std::vector<Move> moves;
};

/// A word along the moves that the automaton accepts and the follower rejects, if there is one.
[[nodiscard]] std::optional<Lasso> rejected_word(const Product& product, const GeneralisedAutomaton& automaton,
                                                 const Follower& follower, Budget& budget);

}  // namespace descent

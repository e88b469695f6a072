#pragma once

#include "descent/solver/buchi/containment.hpp"
#include "descent/solver/buchi/follower.hpp"
#include "descent/solver/buchi/guards.hpp"
#include "descent/solver/buchi/product.hpp"

namespace descent {

/// Builds the product of the included automaton and a follower of the including one, and looks in it now and then for a
/// cycle that the first accepts and the second rejects. It never lists the letters.
class ProductSearch {
 public:
  ProductSearch(const GeneralisedAutomaton& included, std::unique_ptr<Follower> follower, Guards& guards,
                Budget& budget);

  /// Says `unknown` if the follower gives up, or once the budget's work has reached the pause. After a pause it can go
  /// on.
  [[nodiscard]] ContainmentOutcome run(std::uint64_t pause_at);

 private:
  struct Reply {
    Index letter;
    Follower::Step step;
  };

  [[nodiscard]] Index next_node();
  [[nodiscard]] bool expand(Index node);
  [[nodiscard]] std::optional<std::span<const Reply>> replies(Index state, Index challenge);
  [[nodiscard]] const std::vector<Guards::Choice>& choices(Index state, Index challenge);

  const GeneralisedAutomaton& included_;
  Buckets leaving_;
  std::unique_ptr<Follower> follower_;
  Guards& guards_;
  Budget& budget_;

  /// A state of the included automaton and one of the follower.
  PairNumbering nodes_;
  Product product_;
  std::vector<bool> is_expanded_;
  Index oldest_ = 0;
  std::vector<Index> deepest_;
  bool goes_deep_ = false;
  std::size_t next_look_;

  std::vector<std::optional<std::vector<Index>>> guards_of_state_;
  /// Some answers, and then a challenge.
  Numbering<std::vector<Index>, RangeHash> splits_;
  std::vector<Index> split_;
  std::vector<std::vector<Guards::Choice>> choices_;
  /// A state of the follower and a challenge.
  PairNumbering challenged_;
  std::vector<Reply> replies_;
  std::vector<std::size_t> reply_ends_{0};
};

}  // namespace descent

#include "descent/solver/buchi/product_search.hpp"

namespace descent {
namespace {

/// A look costs about as much as building what it looks at, so the product grows by this factor between two.
constexpr std::size_t growth_between_looks = 4;
constexpr std::size_t moves_before_first_look = 256;

}  // namespace

ProductSearch::ProductSearch(const GeneralisedAutomaton& included, std::unique_ptr<Follower> follower, Guards& guards,
                             Budget& budget)
    : included_(included),
      leaving_(included.leaving()),
      follower_(std::move(follower)),
      guards_(guards),
      budget_(budget),
      next_look_(moves_before_first_look) {
  for (const Index state : included.initial) nodes_.number({state, 0});
  product_.starts = nodes_.size();
}

ContainmentOutcome ProductSearch::run(std::uint64_t pause_at) {
  while (budget_.work() < pause_at) {
    const Index node = next_node();
    if (node != no_index && !expand(node)) break;
    if (node != no_index && product_.moves.size() < next_look_) continue;
    next_look_ = growth_between_looks * product_.moves.size();
    product_.nodes = nodes_.size();
    if (std::optional<Lasso> word = rejected_word(product_, included_, *follower_, budget_))
      return {.verdict = Containment::not_contained, .word = std::move(*word), .explored = nodes_.size()};
    if (node == no_index) return {.explored = nodes_.size()};
  }
  return {.verdict = Containment::unknown, .explored = nodes_.size()};
}

// Going wide finds short words, and going deep closes cycles early, so the two take turns.
Index ProductSearch::next_node() {
  is_expanded_.resize(nodes_.size());
  while (!deepest_.empty() && is_expanded_[deepest_.back()]) deepest_.pop_back();
  while (oldest_ < nodes_.size() && is_expanded_[oldest_]) ++oldest_;
  goes_deep_ = !goes_deep_;
  if (goes_deep_ && !deepest_.empty()) return deepest_.back();
  return oldest_ < nodes_.size() ? oldest_ : no_index;
}

bool ProductSearch::expand(Index node) {
  is_expanded_[node] = true;
  const auto [own, followed] = nodes_[node];
  for (const Index t : leaving_[own]) {
    const Transition& move = included_.transitions[t];
    const std::optional<std::span<const Reply>> found = replies(followed, move.letter);
    if (!found) return false;
    budget_.spend(2 + 3 * found->size());
    budget_.make_room(product_.moves, found->size());
    for (const auto& [letter, step] : *found) {
      const Index target = nodes_.number({move.to, step.state});
      product_.moves.push_back({node, target, letter, t, step.colour});
      if (goes_deep_) deepest_.push_back(target);
    }
  }
  return true;
}

std::optional<std::span<const ProductSearch::Reply>> ProductSearch::replies(Index state, Index challenge) {
  const Index asked = challenged_.number({state, challenge});
  if (asked + 1 == reply_ends_.size()) {
    for (const auto& [letter, answers] : choices(state, challenge)) {
      const std::optional<Follower::Step> step = follower_->step(state, answers);
      if (!step) return std::nullopt;
      budget_.make_room(replies_);
      replies_.push_back({letter, *step});
    }
    reply_ends_.push_back(replies_.size());
  }
  return std::span(replies_).subspan(reply_ends_[asked], reply_ends_[asked + 1] - reply_ends_[asked]);
}

const std::vector<Guards::Choice>& ProductSearch::choices(Index state, Index challenge) {
  if (state >= guards_of_state_.size()) guards_of_state_.resize(state + 1);
  std::optional<std::vector<Index>>& answers = guards_of_state_[state];
  if (!answers) answers = follower_->guards(state);
  budget_.spend(8);
  split_.clear();
  guards_.add_near(challenge, *answers, split_, budget_);
  split_.push_back(challenge);
  const Index split = splits_.number(split_);
  if (split == choices_.size())
    choices_.push_back(guards_.hardest(challenge, std::span(split_).first(split_.size() - 1), budget_));
  return choices_[split];
}

}  // namespace descent

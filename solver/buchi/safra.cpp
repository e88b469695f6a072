// Safra's determinisation, with Piterman's numbering of nodes by age, and a forest of its own for each component.
//
// A node holds runs that have met an accepting state since its parent last held them. It flashes when all its runs have
// done so again, and then takes them back from its descendants. A word is accepted if some node stays, and flashes for
// ever. The node of age i has the marks 2i for dying and 2i + 1 for flashing, and a step has the least mark of each
// forest.
//
// Runs outside accepting components need no node. The components in which all states accept share one forest, which
// starts a node only when it has none: that is Miyano and Hayashi's breakpoint.
#include "descent/solver/buchi/follower.hpp"

namespace descent {
namespace {

class Safra : public Follower {
 public:
  Safra(const Automaton& automaton, Budget& budget)
      : accepting_(automaton.accepting),
        successors_(automaton),
        budget_(budget),
        claim_(automaton.states(), no_index),
        is_listed_(automaton.letters) {
    assign_forests(automaton);
    std::vector<Index> initial = automaton.initial;
    sort_unique(initial);
    std::vector<Index> start{0};
    for (const Index state : initial) start.insert(start.end(), {state, no_index});
    states_.number(start);
  }

  std::vector<Index> guards(Index state) override {
    unpack(state);
    std::vector<Index> found;
    for (const Run& run : runs_) {
      budget_.spend(1 + successors_.of(run.state).size() / 4);
      for (const Transition& t : successors_.of(run.state)) {
        if (!is_listed_[t.letter]) found.push_back(t.letter);
        is_listed_[t.letter] = true;
      }
    }
    for (const Index guard : found) is_listed_[guard] = false;
    std::sort(found.begin(), found.end());
    return found;
  }

  std::optional<Step> step(Index state, const std::vector<Index>& enabled) override {
    unpack(state);
    rank_nodes();
    move_runs(enabled);
    const Index colour = colour_of(flash_and_prune());
    return Step{pack(), colour};
  }

  [[nodiscard]] std::optional<std::vector<Index>> accepted_by(const std::vector<Index>& marks) const override {
    Index forest = no_index;
    for (const Index mark : marks) {
      const bool is_least = std::exchange(forest, forest_of_mark_[mark]) != forest_of_mark_[mark];
      if (is_least && mark % 2 == 1) return std::vector{mark};
    }
    return std::nullopt;
  }

 private:
  static constexpr Index weak_forest = 0;

  /// Nodes stand by forest and then by age, so parents come before their children.
  struct Node {
    Index forest;
    Index parent;
    /// The ranks of its descendants end just below this. A run takes the claim of the least rank.
    Index rank = 0;
    bool has_own_runs = false;
    bool is_alive = false;
    /// The flashing node that takes its runs, which may be itself.
    Index heir = no_index;
    Index number = no_index;
  };
  struct Run {
    Index state;
    Index node;
  };

  void assign_forests(const Automaton& automaton) {
    const StrongComponents parts = strong_components(automaton.states(), automaton.edges());
    std::vector<bool> has_accepting(parts.count);
    std::vector<bool> has_rejecting(parts.count);
    for (const Transition& t : automaton.transitions) {
      if (parts.of[t.from] == parts.of[t.to])
        (accepting_[t.from] ? has_accepting : has_rejecting)[parts.of[t.from]] = true;
    }
    std::vector<Index> sizes(parts.count + 1);
    for (const Index part : parts.of) {
      forest_.push_back(!has_accepting[part] ? no_index : has_rejecting[part] ? part + 1 : weak_forest);
      if (has_accepting[part]) ++sizes[forest_.back()];
    }
    // Each node has a state of its own.
    for (Index forest = 0; forest < sizes.size(); ++forest) {
      first_mark_.push_back(count_of(forest_of_mark_));
      forest_of_mark_.resize(forest_of_mark_.size() + 2 * std::size_t{sizes[forest]}, forest);
    }
  }

  /// A state is stored as the count of its nodes, their forests and parents, and the states and nodes of its runs.
  void unpack(Index state) {
    const std::vector<Index>& stored = states_[state];
    nodes_.clear();
    runs_.clear();
    std::size_t at = 1;
    for (; nodes_.size() < stored[0]; at += 2) nodes_.push_back({stored[at], stored[at + 1]});
    for (; at < stored.size(); at += 2) runs_.push_back({stored[at], stored[at + 1]});
  }

  Index pack() {
    order_.clear();
    for (Index node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].is_alive && (nodes_[node].heir == no_index || nodes_[node].heir == node)) order_.push_back(node);
    }
    std::sort(order_.begin(), order_.end(),
              [&](Index a, Index b) { return std::pair(nodes_[a].forest, a) < std::pair(nodes_[b].forest, b); });
    for (Index number = 0; number < order_.size(); ++number) nodes_[order_[number]].number = number;
    const auto number_of = [&](Index node) {
      return node == no_index ? no_index : nodes_[nodes_[node].heir == no_index ? node : nodes_[node].heir].number;
    };
    packed_.assign(1, count_of(order_));
    for (const Index node : order_) {
      packed_.push_back(nodes_[node].forest);
      packed_.push_back(number_of(nodes_[node].parent));
    }
    for (const Run& run : runs_) {
      packed_.push_back(run.state);
      packed_.push_back(number_of(run.node));
    }
    budget_.spend(20 + packed_.size());
    return states_.number(packed_);
  }

  /// Older siblings come before younger ones, and descendants before their ancestors.
  void rank_nodes() {
    const Index count = count_of(nodes_);
    subtree_.assign(count, 1);
    for (Index node = count; node-- > 0;) {
      if (nodes_[node].parent != no_index) subtree_[nodes_[node].parent] += subtree_[node];
    }
    next_rank_.assign(count + 1, 0);
    by_rank_.assign(count + 1, no_index);
    for (Index node = 0; node < count; ++node) {
      Index& free = next_rank_[std::min(nodes_[node].parent, count)];
      next_rank_[node] = free;
      free += subtree_[node];
      nodes_[node].rank = free - 1;
      by_rank_[free - 1] = node;
    }
  }

  void claim_target(const Run& run, Index target) {
    const bool stays = run.node != no_index && forest_[target] == forest_[run.state];
    if (claim_[target] == no_index) order_.push_back(target);
    claim_[target] = std::min(claim_[target], stays ? nodes_[run.node].rank : count_of(nodes_));
  }

  void move_runs(const std::vector<Index>& enabled) {
    order_.clear();
    for (const Index guard : enabled) is_listed_[guard] = true;
    for (const Run& run : runs_) {
      // Among plain letters, which may be very many, only one is enabled.
      const auto moves = enabled.size() == 1 ? successors_.of(run.state, enabled.front()) : successors_.of(run.state);
      budget_.spend(1 + moves.size() / 4);
      for (const Transition& t : moves) {
        if (is_listed_[t.letter]) claim_target(run, t.to);
      }
    }
    for (const Index guard : enabled) is_listed_[guard] = false;
    std::sort(order_.begin(), order_.end());
    old_nodes_ = count_of(nodes_);
    const bool follows_weak_runs = old_nodes_ > 0 && nodes_.front().forest == weak_forest;
    youngest_.assign(old_nodes_, no_index);
    runs_.clear();
    for (const Index state : order_) {
      Index node = by_rank_[std::exchange(claim_[state], no_index)];
      const Index forest = forest_[state];
      if (accepting_[state] && forest != no_index && !(node == no_index && forest == weak_forest && follows_weak_runs))
        node = new_child(node, forest);
      if (node != no_index) nodes_[node].has_own_runs = true;
      runs_.push_back({state, node});
    }
  }

  Index new_child(Index parent, Index forest) {
    Index child = parent == no_index ? no_index : youngest_[parent];
    for (Index node = old_nodes_; parent == no_index && node < nodes_.size(); ++node) {
      if (nodes_[node].parent == no_index && nodes_[node].forest == forest) child = node;
    }
    if (child != no_index) return child;
    if (parent != no_index) youngest_[parent] = count_of(nodes_);
    nodes_.push_back({forest, parent});
    return count_of(nodes_) - 1;
  }

  const std::vector<Index>& flash_and_prune() {
    for (Index node = count_of(nodes_); node-- > 0;) {
      Node& own = nodes_[node];
      own.is_alive = own.is_alive || own.has_own_runs;
      if (own.is_alive && own.parent != no_index) nodes_[own.parent].is_alive = true;
    }
    marks_.clear();
    Index eldest = 0;
    for (Index node = 0; node < nodes_.size(); ++node) {
      Node& own = nodes_[node];
      if (own.parent != no_index) own.heir = nodes_[own.parent].heir;
      if (own.heir == no_index && own.is_alive && !own.has_own_runs) own.heir = node;
      if (node >= old_nodes_) continue;
      if (own.forest != nodes_[eldest].forest) eldest = node;
      if ((own.heir == node || !own.is_alive) && (marks_.empty() || forest_of_mark_[marks_.back()] != own.forest))
        marks_.push_back(first_mark_[own.forest] + 2 * (node - eldest) + (own.is_alive ? 1 : 0));
    }
    return marks_;
  }

  std::vector<bool> accepting_;
  Successors successors_;
  Budget& budget_;
  /// For each state of the automaton, or `no_index` if no cycle through it accepts.
  std::vector<Index> forest_;
  std::vector<Index> first_mark_;
  std::vector<Index> forest_of_mark_;
  Numbering<std::vector<Index>, RangeHash> states_;

  // The step in progress.
  std::vector<Node> nodes_;
  std::vector<Run> runs_;
  Index old_nodes_ = 0;
  std::vector<Index> claim_;
  std::vector<bool> is_listed_;
  std::vector<Index> subtree_, next_rank_, by_rank_, youngest_, order_, packed_, marks_;
};

}  // namespace

std::unique_ptr<Follower> follow_all_runs(const Automaton& automaton, Budget& budget) {
  return std::make_unique<Safra>(automaton, budget);
}

}  // namespace descent

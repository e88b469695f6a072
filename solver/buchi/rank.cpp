// Rank-based containment of A in B: emptiness of A times the Kupferman-Vardi complement of B, by the
// antichains of Doyen and Raskin and the Emerson-Lei fixpoint.
//
// B rejects a word exactly when its runs can be given ranks that never rise, are even on accepting
// states, and end up odd. A run is *owing* until it has had an odd rank since the last breakpoint.
// Higher ranks leave more freedom, so an upward-closed set of complement states is described by two
// numbers per state of B: the least rank it needs if it is present, and if it is also owing. A number
// above the bound means that it must be absent. Each letter then has one best predecessor.
#include "descent/solver/buchi/rank.hpp"

#include "descent/solver/graph/frontier.hpp"

namespace descent {
namespace {

class RankSearch {
 public:
  RankSearch(const Automaton& a, const Automaton& b, Index bound, bool subsumption, Budget& budget)
      : a_(a),
        b_(b),
        a_predecessors_(a.reversed()),
        b_by_letter_(b.letters, b.transitions.size(), [&](Index t) { return b.transitions[t].letter; }),
        bound_(bound),
        subsumption_(subsumption),
        budget_(budget) {}

  /// A word that has an accepting run in the product, if there is one.
  std::optional<Lasso> run() {
    for (const Index state : recurring_accepting_states(a_))
      breakpoints_.push_back({state, Ranks(b_.states()), no_index});
    while (!breakpoints_.empty()) {
      explore();
      if (find_start() == no_index) break;  // The set only shrinks from round to round.
      std::vector<Breakpoint> earlier = breakpoints_before();
      if (const std::optional<std::vector<Index>> next = match(earlier)) return lasso(earlier, *next);
      breakpoints_ = std::move(earlier);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::uint64_t explored() const { return explored_; }

 private:
  using Ranks = std::vector<Index>;
  struct Node {
    Index state;
    Ranks present;
    Ranks owing;
    Index letter;
    Index next;
    bool subsumed;
  };
  struct Breakpoint {
    Index state;
    Ranks present;
    Index node;
  };

  [[nodiscard]] Index absent() const { return bound_ + 1; }
  [[nodiscard]] Index next_even(Index rank) const { return std::min(absent(), rank + rank % 2); }
  [[nodiscard]] Index next_odd(Index rank) const { return std::min(absent(), rank | 1U); }

  /// In unary, so that pointwise comparison is inclusion of bit sets.
  [[nodiscard]] std::vector<Word> encode(const Ranks& first, const Ranks& second = {}) const {
    std::vector<Word> bits(words_for((first.size() + second.size()) * absent()));
    Index offset = 0;
    for (const Ranks* ranks : {&first, &second}) {
      for (const Index rank : *ranks) {
        for (Index i = 0; i < rank; ++i) set_bit(bits, offset + i);
        offset += absent();
      }
    }
    budget_.spend(4 + offset / 8);
    return bits;
  }

  [[nodiscard]] Node predecessor(Index node, const Transition& backwards) const {
    Node before{backwards.to, Ranks(b_.states()), Ranks(b_.states()), backwards.letter, node, false};
    for (const Index t : b_by_letter_[backwards.letter]) {
      const Transition& step = b_.transitions[t];
      before.present[step.from] = std::max(before.present[step.from], nodes_[node].present[step.to]);
      before.owing[step.from] = std::max(before.owing[step.from], nodes_[node].owing[step.to]);
    }
    for (Index q = 0; q < b_.states(); ++q) {
      if (b_.accepting[q]) {
        before.present[q] = next_even(before.present[q]);
        before.owing[q] = next_even(before.owing[q]);
      } else {
        before.owing[q] = std::min(before.owing[q], next_odd(before.present[q]));
      }
    }
    budget_.spend(b_by_letter_[backwards.letter].size() / 4);
    return before;
  }

  /// The inner fixpoint: all that reaches a breakpoint in at least one step.
  void explore() {
    nodes_.clear();
    for (const Breakpoint& breakpoint : breakpoints_) {
      Ranks owing(b_.states(), absent());
      for (Index q = 0; q < b_.states(); ++q) {
        if (!b_.accepting[q]) owing[q] = next_odd(breakpoint.present[q]);
      }
      nodes_.push_back({breakpoint.state, breakpoint.present, std::move(owing), no_index, no_index, false});
    }
    reached_.assign(a_.states(), Frontier(words_for(std::size_t{2} * b_.states() * absent()), subsumption_));
    std::vector<Index> dropped;
    for (Index node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].subsumed) continue;
      for (const Transition& backwards : a_predecessors_.of(nodes_[node].state)) {
        Node before = predecessor(node, backwards);
        dropped.clear();
        if (!reached_[before.state].add(encode(before.present, before.owing), count_of(nodes_), dropped, budget_))
          continue;
        for (const Index worse : dropped) nodes_[worse].subsumed = true;
        budget_.make_room(nodes_);
        nodes_.push_back(std::move(before));
        ++explored_;
      }
    }
  }

  [[nodiscard]] Index find_start() const {
    for (const Index state : a_.initial) {
      for (const Index node : reached_[state].labels()) {
        const auto is_allowed = [&](Index q) { return nodes_[node].present[q] <= bound_; };
        if (std::all_of(b_.initial.begin(), b_.initial.end(), is_allowed)) return node;
      }
    }
    return no_index;
  }

  /// A breakpoint is taken at an accepting state of A, and makes every run owing.
  std::vector<Breakpoint> breakpoints_before() {
    std::vector<Breakpoint> earlier;
    std::vector<Index> dropped;
    for (Index state = 0; state < a_.states(); ++state) {
      if (!a_.accepting[state]) continue;
      Frontier best(words_for(std::size_t{b_.states()} * absent()), subsumption_);
      for (const Index node : reached_[state].labels()) best.add(encode(nodes_[node].owing), node, dropped, budget_);
      for (const Index node : best.labels()) earlier.push_back({state, nodes_[node].owing, node});
    }
    return earlier;
  }

  /// At the fixpoint each old breakpoint is as good as some new one. Returns which, if so.
  std::optional<std::vector<Index>> match(const std::vector<Breakpoint>& earlier) {
    const Buckets by_state(a_.states(), earlier.size(), [&](Index b) { return earlier[b].state; });
    std::vector<Index> matches;
    for (const Breakpoint& old : breakpoints_) {
      const std::span<const Index> candidates = by_state[old.state];
      const auto found = std::find_if(candidates.begin(), candidates.end(), [&](Index b) {
        budget_.spend();
        return std::equal(old.present.begin(), old.present.end(), earlier[b].present.begin(), std::greater_equal<>());
      });
      if (found == candidates.end()) return std::nullopt;
      matches.push_back(*found);
    }
    return matches;
  }

  [[nodiscard]] Lasso lasso(const std::vector<Breakpoint>& earlier, const std::vector<Index>& matches) const {
    std::vector<Index> word;
    std::vector<Index> position(breakpoints_.size(), no_index);
    for (Index node = find_start();; node = earlier[matches[node]].node) {
      for (; nodes_[node].next != no_index; node = nodes_[node].next) word.push_back(nodes_[node].letter);
      if (position[node] != no_index) {
        return {{word.begin(), word.begin() + position[node]}, {word.begin() + position[node], word.end()}};
      }
      position[node] = count_of(word);
    }
  }

  const Automaton& a_;
  const Automaton& b_;
  Successors a_predecessors_;
  Buckets b_by_letter_;
  Index bound_;
  bool subsumption_;
  Budget& budget_;
  std::vector<Breakpoint> breakpoints_;
  std::vector<Node> nodes_;  // The first ones are the breakpoints.
  std::vector<Frontier> reached_;
  std::uint64_t explored_ = 0;
};

Index general_rank_bound(const Automaton& automaton) {
  const auto rejecting = static_cast<Index>(std::count(automaton.accepting.begin(), automaton.accepting.end(), false));
  return std::max<Index>(2, 2 * rejecting);
}

}  // namespace

Index sufficient_rank(const Automaton& automaton) {
  return is_reverse_deterministic(automaton) ? 2 : general_rank_bound(automaton);
}

// A low bound finds only real counterexamples, and finds them sooner. So the bound is doubled until one
// appears or the bound is sufficient; then the skipped bounds are tried, to report the least.
ContainmentOutcome contains_by_ranks(const Automaton& a, const Automaton& b, const ContainmentOptions& options,
                                     Budget& budget) {
  const Index sufficient = options.sufficient_rank.value_or(sufficient_rank(b));
  // A stated maximum overrides the bound of 2, so that what that bound saves can be measured.
  const Index highest = std::min(general_rank_bound(b), options.max_rank.value_or(sufficient));
  // An initial state that accepts would need an even rank, and make every odd bound look too low.
  const Automaton ranked = with_fresh_start(b, b.initial);
  ContainmentOutcome outcome;
  const auto fails_at = [&](Index bound) {
    budget.afford(std::size_t{b.states()} * bound * 2);
    RankSearch search(a, ranked, bound, options.subsumption, budget);
    std::optional<Lasso> word = search.run();
    outcome.explored += search.explored();
    if (word) outcome = {Containment::not_contained, std::move(*word), {}, outcome.explored, bound};
    return word.has_value();
  };
  for (Index passed = 0; passed < highest;) {
    const Index bound = std::min(highest, std::max<Index>(1, 2 * passed));
    if (fails_at(bound)) {
      while (++passed < bound && !fails_at(passed)) {
      }
      return outcome;
    }
    passed = bound;
  }
  if (highest < sufficient) outcome.verdict = Containment::unknown;
  return outcome;
}

}  // namespace descent

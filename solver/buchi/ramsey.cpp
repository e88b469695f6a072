// Ramsey-based containment of A in B, as in section 3 of Fogarty and Vardi.
//
// A *supergraph* describes a finite word by one path in A, and by all paths in B, with a mark on those
// that visit an accepting state. That is a size-change graph on B's states, with strict for marked. By
// Ramsey's theorem, if any word is in A and not in B, then some `g h h h ...` is.
//
// The double-graph search tests pairs of a prefix and a loop. When prefixes do not matter, as in
// size-change termination, the single-graph search tests loops alone. Without subsumption only
// idempotent loops need a test; with it they may be hidden, so all are tested, for a marked cycle.
#include "descent/solver/buchi/ramsey.hpp"

#include <map>

#include "descent/solver/graph/frontier.hpp"
#include "descent/solver/graph/size_change_graph.hpp"

namespace descent {
namespace {

class SupergraphSearch {
 public:
  SupergraphSearch(const Automaton& a, const Automaton& b, bool subsumption, bool single, Budget& budget)
      : a_(a),
        b_(b),
        a_successors_(a),
        b_successors_(b),
        subsumption_(subsumption),
        single_(single),
        budget_(budget),
        prefixes_(a.states()),
        loops_(a.states()) {}

  ContainmentOutcome run() {
    for (const Transition& t : a_.transitions) offer(t.from, t.to, letter_graph(t.letter), no_index, t.letter);
    for (Index g = 0; g < supergraphs_.size(); ++g) {
      if (supergraphs_[g].subsumed) continue;
      if (std::optional<Lasso> word = test(g)) {
        return {.verdict = Containment::not_contained, .word = std::move(*word), .explored = supergraphs_.size()};
      }
      for (const Transition& t : a_successors_.of(supergraphs_[g].to)) {
        offer(supergraphs_[g].from, t.to, supergraphs_[g].graph.then(letter_graph(t.letter)), g, t.letter);
      }
    }
    return {.explored = supergraphs_.size()};
  }

 private:
  struct Supergraph {
    Index from;
    Index to;
    SizeChangeGraph graph;
    Index parent;
    Index letter;
    bool subsumed;
  };
  /// A supergraph with a set of B's states: where a prefix ends, or from where a loop is accepted.
  using Half = std::pair<Index, std::vector<Word>>;

  const SizeChangeGraph& letter_graph(Index letter) {
    const auto [entry, is_new] = letter_graphs_.try_emplace(letter);
    if (is_new) {
      budget_.afford(std::size_t{b_.states()} * b_.states() / 4);
      entry->second = SizeChangeGraph(b_.states(), b_.states());
      for (Index q = 0; q < b_.states(); ++q) {
        for (const Transition& t : b_successors_.of(q, letter)) entry->second.add({q, t.to, b_.accepting[t.to]});
      }
    }
    return entry->second;
  }

  void offer(Index from, Index to, SizeChangeGraph graph, Index parent, Index letter) {
    // Only loops at accepting states and, for pairs, paths from initial ones can be in a counterexample.
    if (!a_.accepting[from] && (single_ || !contains(a_.initial, from))) return;
    budget_.spend(10 + graph.words().size());
    Frontier& seen = seen_.try_emplace({from, to}, graph.words().size(), subsumption_).first->second;
    std::vector<Index> dropped;
    if (!seen.add(graph.words(), count_of(supergraphs_), dropped, budget_)) return;
    for (const Index stronger : dropped) supergraphs_[stronger].subsumed = true;
    budget_.make_room(supergraphs_);
    supergraphs_.push_back({from, to, std::move(graph), parent, letter, false});
  }

  std::optional<Lasso> test(Index g) {
    const Supergraph& supergraph = supergraphs_[g];
    const SizeChangeGraph& graph = supergraph.graph;
    const Index state = supergraph.to;
    if (!a_.accepting[state]) return std::nullopt;
    budget_.spend(graph.words().size() * (1 + b_.states() / 8));
    const bool is_loop = supergraph.from == state && (subsumption_ || graph.then(graph) == graph);
    if (single_) {
      if (!is_loop || graph.has_descending_cycle()) return std::nullopt;
      const std::optional<std::vector<Index>> prefix = word_to(a_, state);
      return prefix ? std::optional(Lasso{*prefix, word_of(g)}) : std::nullopt;
    }
    if (is_loop) {
      const Half& loop = loops_[state].emplace_back(g, graph.descending_starts());
      if (const Index prefix = find_disjoint(prefixes_[state], loop); prefix != no_index) {
        return Lasso{word_of(prefix), word_of(g)};
      }
    }
    if (contains(a_.initial, supergraph.from)) {
      Half& prefix = prefixes_[state].emplace_back(g, std::vector<Word>(words_for(b_.states())));
      for (const Index q : b_.initial) unite(prefix.second, graph.row(q));
      if (const Index loop = find_disjoint(loops_[state], prefix); loop != no_index)
        return Lasso{word_of(g), word_of(loop)};
    }
    return std::nullopt;
  }

  Index find_disjoint(const std::vector<Half>& candidates, const Half& half) {
    budget_.spend(candidates.size());
    for (const auto& [g, states] : candidates) {
      if (!intersects(states, half.second)) return g;
    }
    return no_index;
  }

  [[nodiscard]] std::vector<Index> word_of(Index g) const {
    std::vector<Index> word;
    for (; g != no_index; g = supergraphs_[g].parent) word.push_back(supergraphs_[g].letter);
    std::reverse(word.begin(), word.end());
    return word;
  }

  const Automaton& a_;
  const Automaton& b_;
  Successors a_successors_;
  Successors b_successors_;
  bool subsumption_;
  bool single_;
  Budget& budget_;
  std::map<Index, SizeChangeGraph> letter_graphs_;
  std::vector<Supergraph> supergraphs_;
  std::map<Edge, Frontier> seen_;
  std::vector<std::vector<Half>> prefixes_;
  std::vector<std::vector<Half>> loops_;
};

}  // namespace

ContainmentOutcome contains_by_double_graph(const Automaton& a, const Automaton& b, bool subsumption, Budget& budget) {
  return SupergraphSearch(a, b, subsumption, false, budget).run();
}

ContainmentOutcome contains_by_single_graph(const Automaton& a, const Automaton& b, bool subsumption, Budget& budget) {
  return SupergraphSearch(a, b, subsumption, true, budget).run();
}

}  // namespace descent

// The Ramsey method, tuned. A counterexample is a prefix to an accepting state of A and a loop there.
//
// Of a prefix only the set of B's states matters, so prefixes are antichains of sets, not of graphs.
// Loops are a size-change problem in disguise: A's states are the functions, the states of B that occur
// with them are the parameters, and entering an accepting state is a strict arc. The closure search
// does the rest, with a loop test that asks whether each prefix can reach a strict cycle.
#include "descent/solver/buchi/lasso_search.hpp"

#include "descent/solver/graph/numbering.hpp"
#include "descent/solver/sct/closure_search.hpp"

namespace descent {
namespace {

class LassoSearch {
 public:
  LassoSearch(const Automaton& a, const Automaton& b, const SimulationHints* hints, Budget& budget)
      : a_(a),
        b_(b),
        a_successors_(a),
        b_successors_(b),
        hints_(hints),
        budget_(budget),
        minimal_(a.states(), Antichain(words_for(b.states()))) {}

  ContainmentOutcome run(std::uint64_t most_work) {
    const auto pause_at = [&] { return budget_.work() + std::min(most_work, unlimited_work - budget_.work()); };
    const bool complete = search_prefixes(pause_at());
    // If all states accept, B rejects a word only by having no run on some prefix.
    if (outcome_.verdict == Containment::contained && contains(b_.accepting, false)) search_loops(pause_at());
    if (outcome_.verdict == Containment::contained && !complete) outcome_.verdict = Containment::unknown;
    outcome_.explored += prefixes_.size();
    return outcome_;
  }

 private:
  struct Prefix {
    Index state;
    Index parent;
    Index letter;
    bool subsumed;
  };

  bool search_prefixes(std::uint64_t pause_at) {
    std::vector<Word> next(words_for(b_.states()));
    for (const Index q : b_.initial) set_bit(next, q);
    close_downwards(next);
    for (const Index state : a_.initial) offer({state, no_index, no_index, false}, next);
    for (Index p = 0; p < prefixes_.size(); ++p) {
      if (is_empty(sets_[p])) return fail(p, some_lasso_from(prefixes_[p].state));
      if (prefixes_[p].subsumed) continue;
      if (budget_.work() >= pause_at) return false;
      Index letter = no_index;
      for (const Transition& move : a_successors_.of(prefixes_[p].state)) {
        if (std::exchange(letter, move.letter) != move.letter) step(sets_[p], letter, next);
        offer({move.to, p, letter, false}, next);
      }
    }
    return true;
  }

  void step(ConstBits set, Index letter, std::vector<Word>& next) {
    clear_all(next);
    for_each_bit(set, [&](Index q) {
      budget_.spend();
      for (const Transition& t : b_successors_.of(q, letter)) set_bit(next, t.to);
    });
    close_downwards(next);
  }

  /// Adding what a state simulates changes no language, and turns subsumption up to simulation into
  /// plain inclusion.
  void close_downwards(std::vector<Word>& set) {
    if (hints_ == nullptr) return;
    scratch_ = set;
    for_each_bit(scratch_, [&](Index q) { unite(set, hints_->simulated.row(q)); });
  }

  void offer(const Prefix& prefix, ConstBits set) {
    if (hints_ != nullptr && intersects(hints_->covering.row(prefix.state), set)) return;
    if (minimal_[prefix.state].covers(set, budget_)) return;
    dropped_.clear();
    minimal_[prefix.state].insert(set, sets_.add(set, budget_), dropped_, budget_);
    for (const Index larger : dropped_) prefixes_[larger].subsumed = true;
    prefixes_.push_back(prefix);
  }

  /// The product within A's components, cut to the pairs from which B can still accept there.
  void build_loop_problem() {
    const StrongComponents parts = strong_components(a_.states(), a_.edges());
    for (const Index state : recurring_accepting_states(a_)) {
      for (const Index p : minimal_[state].labels())
        for_each_bit(sets_[p], [&](Index q) { pairs_.number({state, q}); });
    }
    Automaton product{count_of(a_.transitions), {}, {}, {}};  // Its letters are A's transitions.
    const Buckets leaving(a_.states(), a_.transitions.size(), [&](Index t) { return a_.transitions[t].from; });
    for (Index pair = 0; pair < pairs_.size(); ++pair) {
      const auto [state, q] = pairs_[pair];
      product.add_state(b_.accepting[q]);
      for (const Index move : leaving[state]) {
        budget_.spend(2);
        if (parts.of[a_.transitions[move].to] != parts.of[state]) continue;
        for (const Transition& t : b_successors_.of(q, a_.transitions[move].letter)) {
          budget_.make_room(product.transitions);
          product.transitions.push_back({pair, move, pairs_.number({a_.transitions[move].to, t.to})});
        }
      }
    }
    budget_.afford(4 * product.transitions.size() * sizeof(Transition));
    const std::vector<bool> live =
        reachable(product.states(), product.reversed().edges(), recurring_accepting_states(product));

    std::vector<Index> arity(a_.states());
    position_.assign(pairs_.size(), no_index);
    for (Index pair = 0; pair < pairs_.size(); ++pair) {
      if (live[pair]) position_[pair] = arity[pairs_[pair].first]++;
    }
    for (const Index count : arity) loops_.add_function(count);
    const Buckets by_move(product.letters, product.transitions.size(),
                          [&](Index t) { return product.transitions[t].letter; });
    for (Index move = 0; move < a_.transitions.size(); ++move) {
      loops_.add_call(a_.transitions[move].from, a_.transitions[move].to, move);
      for (const Index t : by_move[move]) {
        const Transition& arc = product.transitions[t];
        if (live[arc.to]) loops_.add_arc({position_[arc.from], position_[arc.to], product.accepting[arc.to]});
      }
    }
  }

  void search_loops(std::uint64_t pause_at) {
    build_loop_problem();
    std::vector<Component> pending = loops_.split();
    while (!pending.empty() && outcome_.verdict == Containment::contained) {
      const Component part = std::move(pending.back());
      pending.pop_back();
      const Component::Call* start = nullptr;
      for (const Component::Call& call : part.calls()) {
        const Index state = a_.transitions[call.origin].from;
        if (!a_.accepting[state] || minimal_[state].labels().empty()) continue;
        if (start == nullptr || part.arity(call.from) < part.arity(start->from)) start = &call;
      }
      if (start == nullptr) continue;
      search_loops_at(part, start->from, a_.transitions[start->origin].from, pause_at);
      budget_.spend(part.arcs().size() / 8 + part.calls().size());
      for (Component& rest : part.split_without(start->from)) pending.push_back(std::move(rest));
    }
  }

  void search_loops_at(const Component& part, Index start, Index state, std::uint64_t pause_at) {
    const std::vector<Index>& prefixes = minimal_[state].labels();
    BitMatrix ends(count_of(prefixes), part.arity(start));
    for (Index i = 0; i < prefixes.size(); ++i) {
      for_each_bit(sets_[prefixes[i]], [&](Index q) {
        if (const Index position = position_[pairs_.find({state, q})]; position != no_index) ends.set(i, position);
      });
    }
    Index stranded = no_index;
    const auto is_accepted = [&](const SizeChangeGraph& loop) {
      budget_.spend(std::uint64_t{loop.sources()} * loop.sources() / 8);
      const std::vector<Word> accepted = loop.descending_starts();
      for (Index i = 0; i < prefixes.size() && stranded == no_index; ++i) {
        if (!intersects(ends.row(i), accepted)) stranded = prefixes[i];
      }
      return stranded == no_index;
    };
    ClosureSearch closure(part, start, is_accepted, budget_);
    const std::optional<Outcome> found = closure.run(pause_at);
    outcome_.explored += closure.explored();
    if (!found) {
      outcome_.verdict = Containment::unknown;
    } else if (found->verdict == Verdict::no_descent) {
      budget_.afford(found->cycle.length() * sizeof(Index));
      Lasso rest{{}, found->cycle.first(found->cycle.length())};
      for (Index& move : rest.cycle) move = a_.transitions[move].letter;
      fail(stranded, std::move(rest));
    }
  }

  [[nodiscard]] Lasso some_lasso_from(Index state) const {
    Automaton from_here = a_;
    from_here.initial = {state};
    return some_word(from_here).value();
  }

  bool fail(Index prefix, Lasso rest) {
    std::vector<Index> letters;
    for (; prefixes_[prefix].parent != no_index; prefix = prefixes_[prefix].parent)
      letters.push_back(prefixes_[prefix].letter);
    rest.prefix.insert(rest.prefix.begin(), letters.rbegin(), letters.rend());
    outcome_.verdict = Containment::not_contained;
    outcome_.word = std::move(rest);
    return true;
  }

  const Automaton& a_;
  const Automaton& b_;
  Successors a_successors_;
  Successors b_successors_;
  const SimulationHints* hints_;
  Budget& budget_;
  ContainmentOutcome outcome_;

  std::vector<Prefix> prefixes_;
  BitArena sets_;
  std::vector<Antichain> minimal_;
  std::vector<Index> dropped_;
  std::vector<Word> scratch_;

  PairNumbering pairs_;
  std::vector<Index> position_;
  Component loops_;
};

}  // namespace

ContainmentOutcome search_lassos(const Automaton& a, const Automaton& b, const SimulationHints* hints,
                                 std::uint64_t most_work, Budget& budget) {
  return LassoSearch(a, b, hints, budget).run(most_work);
}

}  // namespace descent

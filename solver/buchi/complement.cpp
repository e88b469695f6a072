// The complement of Kupferman and Vardi. A state gives a rank to each state that the original can be
// in, and marks those that still owe a visit to an odd rank.
//
// Most rankings are redundant. Following Friedgut, Kupferman and Vardi, the automaton first runs the
// subset construction, and at some point guesses a *tight* ranking: its highest rank is odd and stays
// the same from then on, and every odd rank below it is in use.
#include "descent/solver/buchi/complement.hpp"

#include "descent/solver/buchi/rank.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent {
namespace {

class Complementer {
 public:
  Complementer(const Automaton& automaton, Budget& budget)
      : automaton_(automaton), successors_(automaton), highest_rank_(sufficient_rank(automaton) - 1), budget_(budget) {}

  Automaton build() {
    State start(automaton_.states(), absent);
    for (const Index q : automaton_.initial) start[q] = unranked;
    result_ = {automaton_.letters, {}, {states_.number(start)}, {}};
    for (Index from = 0; from < states_.size(); ++from) {
      const State state = states_[from];
      result_.add_state(!contains(state, unranked) && !owes(state));
      for (Index letter = 0; letter < automaton_.letters; ++letter) add_successors(from, state, letter);
    }
    return result_;
  }

  [[nodiscard]] std::string name(Index state, const std::vector<std::string>& names) const {
    std::string text;
    for (Index q = 0; q < automaton_.states(); ++q) {
      const Index code = states_[state][q];
      if (code == absent) continue;
      text += (text.empty() ? "" : " ") + names[q];
      if (code != unranked) text += ":" + std::to_string(code / 2) + (is_owing(code) ? "*" : "");
    }
    return "{" + text + "}";
  }

 private:
  /// Per state of the original: twice its rank, plus one if it owes; or one of the two codes below.
  using State = std::vector<Index>;
  static constexpr Index absent = no_index;
  static constexpr Index unranked = no_index - 1;

  /// What is fixed before the ranks of one successor are chosen.
  struct Choice {
    Index from;
    Index letter;
    Index top;
    std::vector<Index> present;
    State ceilings;
    std::vector<bool> inherits_debt;
  };

  static bool is_owing(Index code) { return code < unranked && code % 2 == 1; }
  static bool owes(const State& state) { return std::any_of(state.begin(), state.end(), is_owing); }

  void add_successors(Index from, const State& state, Index letter) {
    const bool waiting = contains(state, unranked);
    Choice choice{
        from, letter, 0, {}, State(state.size(), absent), std::vector<bool>(state.size(), !waiting && !owes(state))};
    State subset(state.size(), absent);
    for (Index q = 0; q < state.size(); ++q) {
      if (state[q] == absent) continue;
      choice.top = std::max(choice.top, state[q] / 2);
      for (const Transition& t : successors_.of(q, letter)) {
        subset[t.to] = unranked;
        choice.ceilings[t.to] = std::min(choice.ceilings[t.to], state[q] / 2);
        if (is_owing(state[q])) choice.inherits_debt[t.to] = true;
      }
    }
    for (Index q = 0; q < state.size(); ++q) {
      if (subset[q] != absent) choice.present.push_back(q);
    }
    if (waiting || choice.present.empty()) add_transition(choice, subset);
    if (choice.present.empty()) return;
    const Index last_top = waiting ? std::min(highest_rank_, 2 * count_of(choice.present) - 1) : choice.top;
    for (choice.top = waiting ? 1 : last_top; choice.top <= last_top; choice.top += 2) {
      std::vector<Index> uses(choice.top + 1);
      choose_ranks(choice, 0, subset, uses, (choice.top + 1) / 2);
    }
  }

  void choose_ranks(const Choice& choice, Index position, State& next, std::vector<Index>& uses, Index unused_odd) {
    budget_.spend();
    if (unused_odd > choice.present.size() - position) return;
    if (position == choice.present.size()) return add_transition(choice, next);
    const Index q = choice.present[position];
    for (Index rank = 0; rank <= std::min(choice.top, choice.ceilings[q]); rank += automaton_.accepting[q] ? 2 : 1) {
      const bool odd = rank % 2 == 1;
      next[q] = 2 * rank + (!odd && choice.inherits_debt[q] ? 1 : 0);
      const bool first_use = uses[rank]++ == 0 && odd;
      choose_ranks(choice, position + 1, next, uses, unused_odd - (first_use ? 1 : 0));
      --uses[rank];
    }
  }

  void add_transition(const Choice& choice, const State& to) {
    budget_.spend(8 + to.size() / 4);
    budget_.make_room(result_.transitions);
    result_.transitions.push_back({choice.from, choice.letter, states_.number(to)});
  }

  const Automaton& automaton_;
  Successors successors_;
  Index highest_rank_;
  Budget& budget_;
  Numbering<State, RangeHash> states_;
  Automaton result_;
};

}  // namespace

NamedAutomaton complement(const NamedAutomaton& named, Budget& budget) {
  const NamedAutomaton original = trimmed(named);
  Complementer complementer(original.automaton, budget);
  NamedAutomaton result{complementer.build(), {}, named.letters};
  for (Index state = 0; state < result.automaton.states(); ++state) {
    budget.spend(original.states.size());
    result.states.push_back(complementer.name(state, original.states));
  }
  budget.afford(result.automaton.transitions.size() * 4 * sizeof(Transition));
  return trimmed(result);
}

}  // namespace descent

#pragma once

#include "descent/solver/buchi/automaton.hpp"

namespace descent {

/// One way for a run to be accepted: by the marks that it meets finitely and infinitely often. Both lists are sorted.
struct AcceptanceClause {
  std::vector<Index> finitely{};
  std::vector<Index> infinitely{};

  friend bool operator==(const AcceptanceClause&, const AcceptanceClause&) = default;
};

/// An automaton with marks on its transitions. It accepts a run that satisfies any of the clauses, which covers
/// generalised Büchi, co-Büchi, Rabin, Streett and parity conditions.
struct GeneralisedAutomaton {
  Index letters = 0;
  Index states = 0;
  Index sets = 0;
  std::vector<Index> initial;
  std::vector<Transition> transitions;
  /// For each transition in turn, whether it is in each set.
  std::vector<bool> marks;
  std::vector<AcceptanceClause> clauses;

  /// For each state, the places of its transitions.
  [[nodiscard]] Buckets leaving() const {
    return {states, transitions.size(), [&](Index t) { return transitions[t].from; }};
  }
  [[nodiscard]] bool has_mark(Index transition, Index set) const { return marks[std::size_t{transition} * sets + set]; }
};

[[nodiscard]] GeneralisedAutomaton with_marks(const Automaton& automaton);

struct Degeneralised {
  Automaton automaton;
  /// For each state, the original one and a number that tells its copies apart.
  std::vector<Edge> origins;
};

/// A Büchi automaton with the same language. It adds a choice only where a clause forbids a mark, or where several
/// clauses can hold in one component.
[[nodiscard]] Degeneralised degeneralise(const GeneralisedAutomaton& generalised, Budget& budget);

}  // namespace descent

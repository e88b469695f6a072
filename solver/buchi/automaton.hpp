#pragma once

#include <compare>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/digraph.hpp"

namespace descent {

struct Transition {
  Index from = 0;
  Index letter = 0;
  Index to = 0;

  friend auto operator<=>(const Transition&, const Transition&) = default;
};

/// A nondeterministic Büchi automaton over the letters 0, 1, ...
struct Automaton {
  Index letters = 0;
  std::vector<bool> accepting;
  std::vector<Index> initial;
  std::vector<Transition> transitions;

  [[nodiscard]] Index states() const { return count_of(accepting); }
  Index add_state(bool is_accepting) {
    accepting.push_back(is_accepting);
    return states() - 1;
  }
  [[nodiscard]] std::vector<Edge> edges() const;
  [[nodiscard]] Automaton reversed() const;

  friend bool operator==(const Automaton&, const Automaton&) = default;
};

/// An automaton with the names that files and reports give its parts.
struct NamedAutomaton {
  Automaton automaton;
  std::vector<std::string> states;
  std::vector<std::string> letters;
};

/// The infinite word `prefix cycle cycle ...`
struct Lasso {
  std::vector<Index> prefix;
  std::vector<Index> cycle;
};

/// Transitions indexed by state and then by letter.
class Successors {
 public:
  explicit Successors(const Automaton& automaton);

  [[nodiscard]] std::span<const Transition> of(Index state) const {
    return std::span<const Transition>(sorted_).subspan(starts_[state], starts_[state + 1] - starts_[state]);
  }
  [[nodiscard]] std::span<const Transition> of(Index state, Index letter) const;

 private:
  std::vector<Transition> sorted_;
  std::vector<Index> starts_;
};

[[nodiscard]] Automaton universal_automaton(Index letters);

/// Keeps the states that lie on an accepting run.
[[nodiscard]] Automaton trimmed(const Automaton& automaton);
[[nodiscard]] NamedAutomaton trimmed(const NamedAutomaton& named);
/// With one initial state that has the moves of all the given ones. It comes last, and does not accept.
[[nodiscard]] Automaton with_fresh_start(Automaton automaton, const std::vector<Index>& starts);
/// Maps states to classes. A class accepts if a member does. States of class `no_index` are dropped.
[[nodiscard]] Automaton quotient(const Automaton& automaton, const std::vector<Index>& classes);
/// The accepting states that lie on a cycle.
[[nodiscard]] std::vector<Index> recurring_accepting_states(const Automaton& automaton);

/// Plain membership test, which shares nothing with the containment algorithms.
[[nodiscard]] bool accepts(const Automaton& automaton, const Lasso& word, Budget& budget);
/// The letters of a shortest path from an initial state.
[[nodiscard]] std::optional<std::vector<Index>> word_to(const Automaton& automaton, Index state);
/// A word that the automaton accepts, if there is one.
[[nodiscard]] std::optional<Lasso> some_word(const Automaton& automaton);
/// No state has two incoming transitions with one letter.
[[nodiscard]] bool is_reverse_deterministic(const Automaton& automaton);

}  // namespace descent

#include "descent/solver/buchi/degeneralise.hpp"

#include "descent/solver/graph/numbering.hpp"

namespace descent {
namespace {

/// With at most one set, and all transitions of a state agreeing on it, no state needs a copy.
std::optional<Degeneralised> with_marks_on_states(const GeneralisedAutomaton& generalised) {
  if (generalised.sets > 1) return std::nullopt;
  Degeneralised result{
      {generalised.letters, std::vector<bool>(generalised.states), generalised.initial, generalised.transitions}, {}};
  std::vector<bool> decided(generalised.states);
  for (Index t = 0; t < generalised.transitions.size(); ++t) {
    const Index state = generalised.transitions[t].from;
    const bool marked = generalised.sets == 0 || generalised.marks[t];
    if (decided[state] && result.automaton.accepting[state] != marked) return std::nullopt;
    decided[state] = true;
    result.automaton.accepting[state] = marked;
  }
  for (Index state = 0; state < generalised.states; ++state) result.origins.emplace_back(state, 0);
  return result;
}

}  // namespace

// A counter waits for each set in turn. A state accepts when the counter has just gone all the way round.
Degeneralised degeneralise(const GeneralisedAutomaton& generalised, Budget& budget) {
  if (std::optional<Degeneralised> same = with_marks_on_states(generalised)) return std::move(*same);
  const Index sets = generalised.sets;
  const Buckets leaving(generalised.states, generalised.transitions.size(),
                        [&](Index t) { return generalised.transitions[t].from; });
  Automaton automaton{generalised.letters, {}, {}, {}};
  PairNumbering copies;
  for (const Index state : generalised.initial) automaton.initial.push_back(copies.number({state, 0}));
  for (Index copy = 0; copy < copies.size(); ++copy) {
    const auto [state, level] = copies[copy];
    automaton.add_state(level == sets);
    for (const Index t : leaving[state]) {
      Index next = level % sets;
      while (next < sets && generalised.marks[std::size_t{t} * sets + next]) ++next;
      budget.spend(4);
      budget.make_room(automaton.transitions);
      automaton.transitions.push_back(
          {copy, generalised.transitions[t].letter, copies.number({generalised.transitions[t].to, next})});
    }
  }
  return {std::move(automaton), copies.keys()};
}

}  // namespace descent

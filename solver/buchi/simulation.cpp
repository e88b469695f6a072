#include "descent/solver/buchi/simulation.hpp"

#include <deque>

#include "descent/solver/graph/numbering.hpp"

namespace descent {
namespace {

/// Keeps in `targets` those that no other one simulates. The simulation must be a partial order.
void keep_best(std::vector<Index>& targets, const BitMatrix& simulation, const std::vector<Index>& representatives) {
  const std::vector<Index> all = targets;
  std::erase_if(targets, [&](Index p) {
    return std::any_of(all.begin(), all.end(),
                       [&](Index q) { return p != q && simulation.has(representatives[p], representatives[q]); });
  });
}

}  // namespace

// Starts from all pairs that agree on acceptance. Whenever the row of a state has shrunk, each
// predecessor keeps only the states that can move into that row by the same letter.
BitMatrix direct_simulation(const Automaton& automaton, Budget& budget) {
  const Index states = automaton.states();
  budget.afford(std::size_t{states} * states / 8);
  const Successors predecessors(automaton.reversed());
  BitMatrix simulation(states, states);
  std::vector<Word> matching(words_for(states));
  for (Index q = 0; q < states; ++q) {
    if (automaton.accepting[q]) set_bit(matching, q);
  }
  for (Index p = 0; p < states; ++p) {
    if (automaton.accepting[p]) {
      unite(simulation.row(p), matching);
    } else {
      set_first(simulation.row(p), states);
    }
  }

  const Buckets by_letter(automaton.letters, automaton.transitions.size(),
                          [&](Index t) { return automaton.transitions[t].letter; });
  const auto find_matching = [&](ConstBits row, Index row_size, Index letter) {
    clear_all(matching);
    if (std::size_t{row_size} * 8 < by_letter[letter].size()) {
      for_each_bit(row, [&](Index q) {
        for (const Transition& back : predecessors.of(q, letter)) set_bit(matching, back.to);
      });
    } else {
      for (const Index t : by_letter[letter]) {
        const Transition& step = automaton.transitions[t];
        matching[step.from / word_bits] |= ((row[step.to / word_bits] >> (step.to % word_bits)) & 1U)
                                           << (step.from % word_bits);
      }
    }
    budget.spend(1 + (std::min(std::size_t{row_size} * 8, by_letter[letter].size()) + matching.size()) / 8);
  };

  std::deque<Index> pending;
  for (Index p = states; p-- > 0;) pending.push_back(p);
  std::vector<bool> is_pending(states, true);
  for (; !pending.empty(); pending.pop_front()) {
    const Index target = pending.front();
    is_pending[target] = false;
    const Index row_size = count_bits(simulation.row(target));
    Index letter = no_index;
    for (const Transition& back : predecessors.of(target)) {
      if (std::exchange(letter, back.letter) != back.letter) find_matching(simulation.row(target), row_size, letter);
      const Bits row = simulation.row(back.to);
      if (is_subset(row, matching)) continue;
      for (std::size_t w = 0; w < row.size(); ++w) row[w] &= matching[w];
      if (!is_pending[back.to]) pending.push_back(back.to);
      is_pending[back.to] = true;
    }
  }
  return simulation;
}

Automaton bisimulation_quotient(const Automaton& automaton, Budget& budget) {
  const Successors successors(automaton);
  std::vector<Index> classes(automaton.accepting.begin(), automaton.accepting.end());
  std::vector<Index> refined(automaton.states());
  std::vector<std::uint64_t> moves;
  for (Index count = 0;;) {
    budget.spend(automaton.transitions.size() + 4 * std::size_t{automaton.states()});
    Numbering<std::vector<std::uint64_t>, RangeHash> signatures;
    for (Index state = 0; state < automaton.states(); ++state) {
      moves.clear();
      for (const Transition& t : successors.of(state)) moves.push_back(std::uint64_t{t.letter} << 32U | classes[t.to]);
      sort_unique(moves);
      moves.push_back(classes[state]);
      refined[state] = signatures.number(moves);
    }
    std::swap(classes, refined);
    if (std::exchange(count, signatures.size()) == signatures.size()) return quotient(automaton, classes);
  }
}

Automaton simulation_quotient(const Automaton& automaton, Budget& budget) {
  const BitMatrix simulation = direct_simulation(automaton, budget);
  std::vector<Index> classes(automaton.states(), no_index);
  std::vector<Index> representatives;
  for (Index p = 0; p < automaton.states(); ++p) {
    if (classes[p] != no_index) continue;
    for_each_bit(simulation.row(p), [&](Index q) {
      if (simulation.has(q, p)) classes[q] = count_of(representatives);
    });
    representatives.push_back(p);
  }

  Automaton merged = quotient(automaton, classes);
  keep_best(merged.initial, simulation, representatives);
  std::vector<Transition> best;
  std::vector<Index> targets;
  for (auto t = merged.transitions.begin(); t != merged.transitions.end();) {
    const Transition first = *t;
    targets.clear();
    for (; t != merged.transitions.end() && t->from == first.from && t->letter == first.letter; ++t)
      targets.push_back(t->to);
    budget.spend(1 + targets.size() * targets.size() / 8);
    keep_best(targets, simulation, representatives);
    for (const Index to : targets) best.push_back({first.from, first.letter, to});
  }
  merged.transitions = std::move(best);
  return trimmed(merged);
}

Automaton disjoint_union(const Automaton& first, const Automaton& second) {
  Automaton both = first;
  const Index offset = first.states();
  both.accepting.insert(both.accepting.end(), second.accepting.begin(), second.accepting.end());
  for (const Index state : second.initial) both.initial.push_back(state + offset);
  for (const Transition& t : second.transitions) both.transitions.push_back({t.from + offset, t.letter, t.to + offset});
  return both;
}

}  // namespace descent

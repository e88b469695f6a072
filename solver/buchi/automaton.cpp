#include "descent/solver/buchi/automaton.hpp"

#include "descent/solver/graph/numbering.hpp"

namespace descent {

std::vector<Edge> Automaton::edges() const {
  std::vector<Edge> result;
  result.reserve(transitions.size());
  for (const Transition& transition : transitions) result.emplace_back(transition.from, transition.to);
  return result;
}

Automaton Automaton::reversed() const {
  Automaton result = *this;
  for (Transition& transition : result.transitions) std::swap(transition.from, transition.to);
  return result;
}

Successors::Successors(const Automaton& automaton) : sorted_(automaton.transitions), starts_(automaton.states() + 1) {
  if (!std::is_sorted(sorted_.begin(), sorted_.end())) std::sort(sorted_.begin(), sorted_.end());
  sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
  for (const Transition& transition : sorted_) ++starts_[transition.from + 1];
  for (Index state = 0; state < automaton.states(); ++state) starts_[state + 1] += starts_[state];
}

std::span<const Transition> Successors::of(Index state, Index letter) const {
  const std::span<const Transition> all = of(state);
  const auto first =
      std::partition_point(all.begin(), all.end(), [&](const Transition& t) { return t.letter < letter; });
  return {first, std::find_if(first, all.end(), [&](const Transition& t) { return t.letter != letter; })};
}

Automaton universal_automaton(Index letters) {
  Automaton automaton{letters, {true}, {0}, {}};
  for (Index letter = 0; letter < letters; ++letter) automaton.transitions.push_back({0, letter, 0});
  return automaton;
}

Automaton with_fresh_start(Automaton automaton, const std::vector<Index>& starts) {
  const Successors successors(automaton);
  const Index fresh = automaton.add_state(false);
  for (const Index state : starts) {
    for (const Transition& t : successors.of(state)) automaton.transitions.push_back({fresh, t.letter, t.to});
  }
  automaton.initial = {fresh};
  return automaton;
}

std::vector<Index> recurring_accepting_states(const Automaton& automaton) {
  const StrongComponents components = strong_components(automaton.states(), automaton.edges());
  std::vector<Index> recurring;
  for (const Transition& t : automaton.transitions) {
    if (automaton.accepting[t.from] && components.of[t.from] == components.of[t.to]) recurring.push_back(t.from);
  }
  sort_unique(recurring);
  return recurring;
}

Automaton quotient(const Automaton& automaton, const std::vector<Index>& classes) {
  Automaton result{automaton.letters, {}, {}, {}};
  for (Index state = 0; state < automaton.states(); ++state) {
    if (classes[state] == no_index) continue;
    if (classes[state] >= result.states()) result.accepting.resize(classes[state] + 1);
    if (automaton.accepting[state]) result.accepting[classes[state]] = true;
  }
  for (const Index state : automaton.initial) {
    if (classes[state] != no_index) result.initial.push_back(classes[state]);
  }
  for (const auto& [from, letter, to] : automaton.transitions) {
    if (classes[from] != no_index && classes[to] != no_index)
      result.transitions.push_back({classes[from], letter, classes[to]});
  }
  sort_unique(result.initial);
  sort_unique(result.transitions);
  return result;
}

namespace {

std::vector<Index> number_useful_states(const Automaton& automaton) {
  const std::vector<bool> reached = reachable(automaton.states(), automaton.edges(), automaton.initial);
  const std::vector<bool> live =
      reachable(automaton.states(), automaton.reversed().edges(), recurring_accepting_states(automaton));
  std::vector<Index> kept(automaton.states(), no_index);
  Index count = 0;
  for (Index state = 0; state < automaton.states(); ++state) {
    if (reached[state] && live[state]) kept[state] = count++;
  }
  return kept;
}

}  // namespace

Automaton trimmed(const Automaton& automaton) { return quotient(automaton, number_useful_states(automaton)); }

NamedAutomaton trimmed(const NamedAutomaton& named) {
  const std::vector<Index> kept = number_useful_states(named.automaton);
  NamedAutomaton result{quotient(named.automaton, kept), {}, named.letters};
  for (Index state = 0; state < kept.size(); ++state) {
    if (kept[state] != no_index) result.states.push_back(named.states[state]);
  }
  return result;
}

// The runs on the word form a finite graph, on states paired with positions in the lasso.
bool accepts(const Automaton& automaton, const Lasso& word, Budget& budget) {
  if (word.cycle.empty()) return false;
  const Successors successors(automaton);
  const Index loop_start = count_of(word.prefix);
  const Index length = loop_start + count_of(word.cycle);
  PairNumbering nodes;
  for (const Index state : automaton.initial) nodes.number({state, 0});
  Automaton runs{1, {}, {}, {}};
  for (Index node = 0; node < nodes.size(); ++node) {
    const auto [state, position] = nodes[node];
    runs.add_state(automaton.accepting[state]);
    const Index letter = position < loop_start ? word.prefix[position] : word.cycle[position - loop_start];
    for (const Transition& t : successors.of(state, letter)) {
      budget.spend(4);
      runs.transitions.push_back({node, 0, nodes.number({t.to, position + 1 < length ? position + 1 : loop_start})});
    }
  }
  return !recurring_accepting_states(runs).empty();
}

std::optional<std::vector<Index>> word_to(const Automaton& automaton, Index state) {
  const Successors successors(automaton);
  std::vector<std::optional<Transition>> arrival(automaton.states());
  std::vector<Index> queue = automaton.initial;
  for (const Index start : queue) arrival[start] = Transition{no_index, 0, start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Transition& t : successors.of(queue[next])) {
      if (arrival[t.to]) continue;
      arrival[t.to] = t;
      queue.push_back(t.to);
    }
  }
  if (!arrival[state]) return std::nullopt;
  std::vector<Index> word;
  for (; arrival[state]->from != no_index; state = arrival[state]->from) word.push_back(arrival[state]->letter);
  std::reverse(word.begin(), word.end());
  return word;
}

std::optional<Lasso> some_word(const Automaton& automaton) {
  const Automaton useful = trimmed(automaton);
  if (useful.states() == 0) return std::nullopt;
  const Index pivot = recurring_accepting_states(useful).front();
  return Lasso{word_to(useful, pivot).value(), word_to(with_fresh_start(useful, {pivot}), pivot).value()};
}

bool is_reverse_deterministic(const Automaton& automaton) {
  std::vector<Transition> backwards = automaton.reversed().transitions;
  sort_unique(backwards);
  return std::adjacent_find(backwards.begin(), backwards.end(), [](const Transition& a, const Transition& b) {
           return a.from == b.from && a.letter == b.letter;
         }) == backwards.end();
}

}  // namespace descent

// The rank-based complement of the descent automaton, in product with the flow automaton.
//
// Threads may start late, so rank 2 matters only on a prefix, and two ranks remain. A parameter is
// *doomed* (rank 0) once a strict arc leads to it: all threads from it must die out. It is *owing* if
// it has been doomed since the last breakpoint, and a breakpoint comes when nothing is owing. A call
// sequence with infinitely many breakpoints has no descending thread. With reverse determinism the
// converse holds too (Fogarty and Vardi, section 5.1).
//
// The Emerson-Lei fixpoint runs backwards. Each round finds the states that can reach a breakpoint of
// the round before. Fewer doomed and owing parameters are easier, so only maximal states are kept.
// They are stored by their complements, the parameters that must be *spared* and *not owing*, which
// makes the predecessor a plain pre-image and the maximal states a minimal antichain.
#include "descent/solver/sct/rank2.hpp"

#include "descent/solver/sct/reverse_determinism.hpp"

namespace descent {

Rank2Search::Rank2Search(const Component& component, Budget& budget, Trace* trace)
    : component_(component), budget_(budget), trace_(trace) {
  if (!is_reverse_deterministic(component)) {
    Component transposed = component.transposed();
    exact_ = transposed_ = is_reverse_deterministic(transposed);
    if (transposed_) component_ = std::move(transposed);
  }
  calls_into_ = component_.calls_by_callee();
  for (const Component::Call& call : component_.calls()) {
    current_.assign(words_for(component_.arity(call.to)), 0);
    for (const Arc arc : component_.arcs(call)) {
      if (arc.strict) set_bit(current_, arc.to);
    }
    strict_targets_.add(current_, budget_);
  }
  for (Index f = 0; f < component_.functions(); ++f) {
    breakpoints_.push_back({f, std::vector<Word>(words_for(component_.arity(f)))});
  }
  start_round();
}

void Rank2Search::start_round() {
  ++round_;
  states_.clear();
  sets_ = {};
  maximal_.clear();
  for (Index f = 0; f < component_.functions(); ++f) maximal_.emplace_back(2 * words_for(component_.arity(f)));
  for (const Breakpoint& breakpoint : breakpoints_) {
    const std::size_t words = breakpoint.spared.size();
    current_ = breakpoint.spared;
    current_.resize(2 * words);
    set_first(Bits(current_).subspan(words), component_.arity(breakpoint.function));
    pending_.push(sets_.add(current_, budget_));
    states_.push_back({.function = breakpoint.function});
  }
}

void Rank2Search::expand(Index state) {
  current_.assign(sets_[state].begin(), sets_[state].end());
  const ConstBits spared = ConstBits(current_).first(current_.size() / 2);
  const ConstBits settled = ConstBits(current_).last(current_.size() / 2);
  for (const Index c : calls_into_[states_[state].function]) {
    const Component::Call& call = component_.calls()[c];
    budget_.spend(1 + component_.arcs(call).size() / 4);
    if (intersects(strict_targets_[c], spared)) continue;
    const std::size_t words = words_for(component_.arity(call.from));
    before_.assign(2 * words, 0);
    for (const Arc arc : component_.arcs(call)) {
      if (has_bit(spared, arc.to)) set_bit(before_, arc.from);
      if (has_bit(settled, arc.to)) set_bit(Bits(before_).subspan(words), arc.from);
    }
    if (maximal_[call.from].covers(before_, budget_)) continue;
    const Index added = sets_.add(before_, budget_);
    budget_.make_room(states_);
    states_.push_back({call.from, c, state});
    ++explored_;
    dropped_.clear();
    maximal_[call.from].insert(before_, added, dropped_, budget_);
    for (const Index smaller : dropped_) states_[smaller].subsumed = true;
    pending_.push(std::uint64_t{count_bits(before_)} << 32U | added);
  }
}

ConstBits Rank2Search::not_owing(Index state) const { return sets_[state].last(sets_[state].size() / 2); }

// At a breakpoint everything doomed starts owing, so what may be doomed there is what may be owing.
std::vector<Rank2Search::Breakpoint> Rank2Search::breakpoints_before() {
  std::vector<Breakpoint> earlier;
  for (Index f = 0; f < component_.functions(); ++f) {
    Antichain best(words_for(component_.arity(f)));
    for (const Index state : maximal_[f].labels()) {
      if (!best.covers(not_owing(state), budget_)) best.insert(not_owing(state), state, dropped_, budget_);
    }
    for (const Index state : best.labels()) {
      earlier.push_back({f, {not_owing(state).begin(), not_owing(state).end()}, state});
    }
  }
  return earlier;
}

// Each new breakpoint leads to an old one. If that one is among the new ones again, the path goes on.
// At the fixpoint every path does, and closes a cycle; often one does so earlier.
std::optional<CallSequence> Rank2Search::find_lasso(const std::vector<Breakpoint>& earlier) const {
  const Buckets by_function(component_.functions(), earlier.size(), [&](Index b) { return earlier[b].function; });
  const auto successor = [&](Index b) {
    Index state = earlier[b].state;
    while (states_[state].next != no_index) state = states_[state].next;
    for (const Index candidate : by_function[states_[state].function]) {
      budget_.spend();
      if (is_subset(earlier[candidate].spared, breakpoints_[state].spared)) return candidate;
    }
    return no_index;
  };
  std::vector<Index> visited_from(earlier.size(), no_index);
  for (Index first = 0; first < earlier.size(); ++first) {
    Index b = first;
    for (; b != no_index && visited_from[b] == no_index; b = successor(b)) visited_from[b] = first;
    if (b == no_index || visited_from[b] != first) continue;
    CallSequence cycle;
    Index at = b;
    do {
      for (Index s = earlier[at].state; states_[s].next != no_index; s = states_[s].next) {
        cycle.append({component_.calls()[states_[s].call].origin});
      }
      at = successor(at);
    } while (at != b);
    return transposed_ ? cycle.reversed() : cycle;
  }
  return std::nullopt;
}

void Rank2Search::record_round() {
  if (trace_ == nullptr || !trace_->admits_step()) return;
  Trace::Round& round = trace_->rounds.emplace_back(Trace::Round{round_, transposed_, {}});
  for (Index f = 0; f < component_.functions(); ++f) {
    for (const Index state : maximal_[f].labels()) {
      Trace::RankState shown{component_.calls()[states_[state].call].origin, {}, {}};
      for (Index p = 0; p < component_.arity(f); ++p) {
        if (!has_bit(sets_[state], p)) shown.doomed.push_back(p);
        if (!has_bit(not_owing(state), p)) shown.owing.push_back(p);
      }
      round.states.push_back(std::move(shown));
    }
  }
}

std::optional<Outcome> Rank2Search::run(std::uint64_t pause_at) {
  while (!breakpoints_.empty()) {
    while (!pending_.empty()) {
      if (budget_.work() >= pause_at) return std::nullopt;
      const auto state = static_cast<Index>(pending_.top());
      pending_.pop();
      if (!states_[state].subsumed) expand(state);
    }
    record_round();
    std::vector<Breakpoint> earlier = breakpoints_before();
    if (std::optional<CallSequence> cycle = find_lasso(earlier)) {
      return Outcome{.verdict = Verdict::no_descent, .cycle = std::move(*cycle), .explored = explored_};
    }
    breakpoints_ = std::move(earlier);
    start_round();
  }
  return Outcome{.verdict = exact_ ? Verdict::terminates : Verdict::unknown, .explored = explored_};
}

}  // namespace descent

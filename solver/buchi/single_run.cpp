#include "descent/solver/buchi/follower.hpp"

namespace descent {
namespace {

/// State 0 stands for all initial states, state 1 for a run that is stuck, and the automaton's own come after them.
class SingleRun : public Follower {
 public:
  explicit SingleRun(const GeneralisedAutomaton& automaton)
      : automaton_(automaton),
        stuck_colour_(colour_of({automaton.sets})),
        leaving_(automaton.leaving()),
        sorted_(first_own + automaton.states) {}

  std::vector<Index> guards(Index state) override {
    std::vector<Index> found;
    found.reserve(moves(state).size());
    for (const Index t : moves(state)) found.push_back(guard_of(t));
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  std::optional<Step> step(Index state, const std::vector<Index>& enabled) override {
    Step taken{stuck, stuck_colour_};
    const std::vector<Index>& all = moves(state);
    for (const Index guard : enabled) {
      auto t = std::partition_point(all.begin(), all.end(), [&](Index each) { return guard_of(each) < guard; });
      for (; t != all.end() && guard_of(*t) == guard; ++t) {
        const Step next = step_by(*t);
        if (taken.state != stuck && (taken.state != next.state || taken.colour != next.colour)) return std::nullopt;
        taken = next;
      }
    }
    return taken;
  }

  [[nodiscard]] std::optional<std::vector<Index>> accepted_by(const std::vector<Index>& marks) const override {
    const auto is_met = [&](Index mark) { return std::binary_search(marks.begin(), marks.end(), mark); };
    std::optional<std::vector<Index>> fewest;
    if (is_met(automaton_.sets)) return fewest;
    for (const auto& [finitely, infinitely] : automaton_.clauses) {
      if (std::any_of(finitely.begin(), finitely.end(), is_met) ||
          !std::all_of(infinitely.begin(), infinitely.end(), is_met))
        continue;
      if (!fewest || infinitely.size() < fewest->size()) fewest = infinitely;
    }
    return fewest;
  }

 private:
  static constexpr Index stuck = 1;
  static constexpr Index first_own = 2;

  [[nodiscard]] Index guard_of(Index transition) const { return automaton_.transitions[transition].letter; }

  Step step_by(Index transition) {
    marks_.clear();
    for (Index set = 0; set < automaton_.sets; ++set) {
      if (automaton_.has_mark(transition, set)) marks_.push_back(set);
    }
    return {first_own + automaton_.transitions[transition].to, colour_of(marks_)};
  }

  /// In the order of their guards.
  const std::vector<Index>& moves(Index state) {
    std::vector<Index>& moves = sorted_[state];
    if (state == stuck || !moves.empty()) return moves;
    for (const Index own : state == 0 ? automaton_.initial : std::vector{state - first_own})
      moves.insert(moves.end(), leaving_[own].begin(), leaving_[own].end());
    std::sort(moves.begin(), moves.end(), [&](Index a, Index b) { return guard_of(a) < guard_of(b); });
    return moves;
  }

  const GeneralisedAutomaton& automaton_;
  Index stuck_colour_;
  Buckets leaving_;
  /// For each state that has been asked about.
  std::vector<std::vector<Index>> sorted_;
  std::vector<Index> marks_;
};

}  // namespace

std::unique_ptr<Follower> follow_single_run(const GeneralisedAutomaton& automaton) {
  return std::make_unique<SingleRun>(automaton);
}

}  // namespace descent

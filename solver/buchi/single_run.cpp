#include "descent/solver/buchi/follower.hpp"

namespace descent {
namespace {

/// State 0 stands for all initial states, state 1 for a run that is stuck, and the automaton's own come after them.
class SingleRun : public Follower {
 public:
  explicit SingleRun(const GeneralisedAutomaton& automaton)
      : automaton_(automaton),
        leaving_(automaton.states, automaton.transitions.size(),
                 [&](Index t) { return automaton.transitions[t].from; }),
        stuck_colour_(colour_of({automaton.sets})) {
    for (const Index state : automaton.initial)
      starting_.insert(starting_.end(), leaving_[state].begin(), leaving_[state].end());
  }

  std::vector<Index> guards(Index state) override {
    std::vector<Index> found;
    found.reserve(moves(state).size());
    for (const Index t : moves(state)) found.push_back(automaton_.transitions[t].letter);
    sort_unique(found);
    return found;
  }

  std::optional<Step> step(Index state, const std::vector<Index>& enabled) override {
    Step taken{stuck, stuck_colour_};
    for (const Index t : moves(state)) {
      if (!std::binary_search(enabled.begin(), enabled.end(), automaton_.transitions[t].letter)) continue;
      marks_.clear();
      for (Index set = 0; set < automaton_.sets; ++set) {
        if (automaton_.has_mark(t, set)) marks_.push_back(set);
      }
      const Step next{first_own + automaton_.transitions[t].to, colour_of(marks_)};
      if (taken.state != stuck && (taken.state != next.state || taken.colour != next.colour)) return std::nullopt;
      taken = next;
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

  [[nodiscard]] std::span<const Index> moves(Index state) const {
    if (state == stuck) return {};
    return state == 0 ? std::span<const Index>(starting_) : leaving_[state - first_own];
  }

  const GeneralisedAutomaton& automaton_;
  Buckets leaving_;
  Index stuck_colour_;
  std::vector<Index> starting_;
  std::vector<Index> marks_;
};

}  // namespace

std::unique_ptr<Follower> follow_single_run(const GeneralisedAutomaton& automaton) {
  return std::make_unique<SingleRun>(automaton);
}

}  // namespace descent

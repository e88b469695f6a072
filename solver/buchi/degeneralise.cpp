// An accepted run ends in a region: a strongly connected part of the transitions that one clause allows, which has
// all the marks that the clause needs. In a region, a counter waits for each of those marks in turn, and a state
// accepts when the counter has just gone all the way round. A run guesses when to enter a region for good.
#include "descent/solver/buchi/degeneralise.hpp"

#include "descent/solver/graph/cyclic_parts.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent {
namespace {

/// With at most one set, and all transitions of a state agreeing on it, no state needs a copy.
std::optional<Degeneralised> with_marks_on_states(const GeneralisedAutomaton& generalised) {
  if (generalised.clauses.size() != 1) return std::nullopt;
  const auto& [finitely, infinitely] = generalised.clauses.front();
  if (!finitely.empty() || infinitely.size() > 1) return std::nullopt;
  std::vector<bool> accepting(generalised.states);
  std::vector<bool> decided(generalised.states);
  for (Index t = 0; t < generalised.transitions.size(); ++t) {
    const Index state = generalised.transitions[t].from;
    const bool marked = infinitely.empty() || generalised.has_mark(t, infinitely.front());
    if (decided[state] && accepting[state] != marked) return std::nullopt;
    decided[state] = true;
    accepting[state] = marked;
  }
  Degeneralised result{{generalised.letters, std::move(accepting), generalised.initial, generalised.transitions}, {}};
  for (Index state = 0; state < generalised.states; ++state) result.origins.emplace_back(state, 0);
  return result;
}

class Degeneraliser {
 public:
  Degeneraliser(const GeneralisedAutomaton& generalised, Budget& budget)
      : given_(generalised),
        budget_(budget),
        leaving_(generalised.leaving()),
        parts_(generalised.states),
        entered_by_(generalised.transitions.size()),
        home_(generalised.states, no_index) {
    for (const std::vector<Index>& component : cyclic_parts(first_indices(given_.transitions.size())))
      add_regions(component);
  }

  Degeneralised build() {
    Automaton automaton{given_.letters, {}, {}, {}};
    for (const Index state : given_.initial) automaton.initial.push_back(arriving_at(state));
    for (Index copy = 0; copy < copies_.size(); ++copy) {
      const auto [state, stage] = copies_[copy];
      const auto [region, level] = stages_[stage];
      automaton.add_state(region != no_index && level == regions_[region].awaited.size());
      for (const Index t : leaving_[state]) {
        const Transition& move = given_.transitions[t];
        const auto add = [&](Index target) {
          budget_.spend(4);
          budget_.make_room(automaton.transitions);
          automaton.transitions.push_back({copy, move.letter, target});
        };
        if (region != no_index && contains(entered_by_[t], region)) {
          add(copies_.number({move.to, stage_after(t, regions_[region], level)}));
        } else if (region == home_[state]) {
          add(arriving_at(move.to));
          for (const Index guess : entered_by_[t]) add(copies_.number({move.to, regions_[guess].first_stage}));
        }
      }
    }
    return {std::move(automaton), origins()};
  }

 private:
  struct Region {
    /// The marks that the clause needs, without those that every transition of the region has.
    std::vector<Index> awaited;
    Index first_stage = 0;
  };

  std::vector<std::vector<Index>> cyclic_parts(const std::vector<Index>& transitions) {
    budget_.spend(4 * transitions.size());
    return parts_.of(given_.transitions, transitions);
  }

  /// Nothing if some mark that the clause needs is not in the part.
  std::optional<std::vector<Index>> awaited_in(const std::vector<Index>& part, const AcceptanceClause& clause) {
    budget_.spend(1 + part.size() * clause.infinitely.size() / 4);
    std::vector<Index> awaited;
    for (const Index set : clause.infinitely) {
      const auto marked = std::count_if(part.begin(), part.end(), [&](Index t) { return given_.has_mark(t, set); });
      if (marked == 0) return std::nullopt;
      if (marked < std::ssize(part)) awaited.push_back(set);
    }
    return awaited;
  }

  void add_regions(const std::vector<Index>& component) {
    std::vector<std::pair<std::vector<Index>, std::vector<Index>>> found;
    for (const AcceptanceClause& clause : given_.clauses) {
      std::vector<Index> allowed = component;
      budget_.afford(4 * allowed.size() * sizeof(Index));
      std::erase_if(allowed, [&](Index t) {
        return std::any_of(clause.finitely.begin(), clause.finitely.end(),
                           [&](Index set) { return given_.has_mark(t, set); });
      });
      for (auto& part :
           allowed.size() == component.size() ? std::vector<std::vector<Index>>{allowed} : cyclic_parts(allowed)) {
        if (auto awaited = awaited_in(part, clause)) found.emplace_back(std::move(part), std::move(*awaited));
      }
    }
    sort_unique(found);
    // The only region of a component, if it is all of it, needs no guess and no second copy.
    const bool is_home = found.size() == 1 && found.front().first.size() == component.size();
    for (auto& [part, awaited] : found) {
      const Index region = count_of(regions_);
      regions_.push_back({std::move(awaited), count_of(stages_)});
      for (Index level = 0; level <= regions_.back().awaited.size(); ++level) stages_.emplace_back(region, level);
      for (const Index t : part) {
        entered_by_[t].push_back(region);
        if (is_home) home_[given_.transitions[t].from] = region;
      }
    }
  }

  Index arriving_at(Index state) {
    return copies_.number({state, home_[state] == no_index ? 0 : regions_[home_[state]].first_stage});
  }

  [[nodiscard]] Index stage_after(Index transition, const Region& region, Index level) const {
    Index next = level == region.awaited.size() ? 0 : level;
    while (next < region.awaited.size() && given_.has_mark(transition, region.awaited[next])) ++next;
    return region.first_stage + next;
  }

  [[nodiscard]] std::vector<Edge> origins() const {
    std::vector<Edge> result;
    std::vector<Index> copies_of(given_.states);
    for (const auto& [state, stage] : copies_.keys()) result.emplace_back(state, copies_of[state]++);
    return result;
  }

  const GeneralisedAutomaton& given_;
  Budget& budget_;
  Buckets leaving_;
  CyclicParts parts_;
  std::vector<Region> regions_;
  /// A region and a value of its counter. The first is outside all regions.
  std::vector<Edge> stages_{{no_index, 0}};
  /// For each transition, the regions that have it.
  std::vector<std::vector<Index>> entered_by_;
  /// For each state, the region that a run is in as soon as it arrives there, if any.
  std::vector<Index> home_;
  /// A state and a stage.
  PairNumbering copies_;
};

}  // namespace

GeneralisedAutomaton with_marks(const Automaton& automaton) {
  GeneralisedAutomaton result{automaton.letters,    automaton.states(), 1, automaton.initial, automaton.transitions, {},
                              {{.infinitely = {0}}}};
  for (const Transition& t : automaton.transitions) result.marks.push_back(automaton.accepting[t.from]);
  return result;
}

Degeneralised degeneralise(const GeneralisedAutomaton& generalised, Budget& budget) {
  if (std::optional<Degeneralised> same = with_marks_on_states(generalised)) return std::move(*same);
  return Degeneraliser(generalised, budget).build();
}

}  // namespace descent

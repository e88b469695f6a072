#include "descent/analyzer/smt/clauses.hpp"

#include <algorithm>

namespace descent {

Clauses::Clauses(Theory& theory, Allowance& allowance)
    : theory_(theory), allowance_(allowance), propositions_(1), holds_{1, 0}, first_watch_(2, no_index) {}

// It is decided last, so that a gate gets its value from its inputs.
Literal Clauses::add_proposition() {
  const Index added = count_of(propositions_);
  propositions_.push_back({.previous = back_, .priority = propositions_[back_].priority - 1});
  propositions_[back_].next = added;
  back_ = added;
  holds_.insert(holds_.end(), 2, 0);
  first_watch_.insert(first_watch_.end(), 2, no_index);
  return Literal{2 * added};
}

std::span<const Literal> Clauses::literals_of(Reason reason) const {
  return std::span(reason.is_from_theory ? explanations_ : stored_).subspan(reason.start, reason.size);
}

Clauses::Reason Clauses::store(const Literals& clause) {
  const Reason place{count_of(stored_), count_of(clause)};
  stored_.insert(stored_.end(), clause.begin(), clause.end());
  for (std::size_t i = 0; i < 2 && clause.size() > 1; ++i) {
    Index& first = first_watch_[static_cast<Index>(clause[i])];
    watches_.push_back({place.start, place.size, first, clause[1 - i]});
    first = count_of(watches_) - 1;
  }
  return place;
}

void Clauses::add(std::span<const Literal> clause) {
  restart();
  scratch_.clear();
  for (const Literal literal : clause) {
    if (holds(literal)) return;
    if (!holds(~literal)) scratch_.push_back(literal);
  }
  sort_unique(scratch_);
  if (scratch_.empty()) is_contradictory_ = true;
  if (scratch_.size() == 1) assign(scratch_[0], {});
  if (scratch_.size() > 1) store(scratch_);
}

void Clauses::assign(Literal literal, Reason reason) {
  Proposition& proposition = propositions_[proposition_of(literal)];
  proposition.reason = reason;
  proposition.level = count_of(levels_);
  proposition.last_value = is_positive(literal);
  holds_[static_cast<Index>(literal)] = 1;
  trail_.push_back(literal);
}

bool Clauses::imply(Literal literal, std::span<const Literal> causes) {
  if (holds(literal)) return true;
  const Reason reason{count_of(explanations_), static_cast<Index>(causes.size() + 1), true};
  explanations_.push_back(literal);
  for (const Literal cause : causes) explanations_.push_back(~cause);
  if (holds(~literal)) {
    conflict_ = reason;
    return false;
  }
  assign(literal, reason);
  return true;
}

bool Clauses::visit_watches(Literal falsified) {
  for (Index* link = &first_watch_[static_cast<Index>(falsified)]; *link != no_index;) {
    Watch& watch = watches_[*link];
    const std::span<Literal> clause(&stored_[watch.start], watch.size);
    if (!holds(watch.blocker)) {
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      watch.blocker = clause[0];
    }
    if (!holds(watch.blocker)) {
      const auto other = std::find_if(clause.begin() + 2, clause.end(), [&](Literal each) { return !holds(~each); });
      if (other != clause.end()) {
        std::swap(clause[1], *other);
        const Index moved = std::exchange(*link, watch.next);
        watch.next = std::exchange(first_watch_[static_cast<Index>(clause[1])], moved);
        continue;
      }
      if (holds(~clause[0])) {
        conflict_ = {watch.start, watch.size};
        return false;
      }
      assign(clause[0], {watch.start, watch.size});
    }
    link = &watch.next;
  }
  return true;
}

bool Clauses::propagate() {
  for (;;) {
    while (propagated_ < trail_.size()) {
      allowance_.spend(5);
      const Literal literal = trail_[propagated_++];
      if (!visit_watches(~literal) || !theory_.take(literal)) return false;
    }
    if (!theory_.is_consistent()) return false;
    if (propagated_ == trail_.size()) return true;
  }
}

// Resolves the conflict down to its first unique implication point, and goes back to where the result implies.
void Clauses::learn() {
  const auto of = [&](Literal literal) -> Proposition& { return propositions_[proposition_of(literal)]; };
  // The theory may notice a conflict some levels late.
  Index level = 0;
  for (const Literal literal : literals_of(conflict_)) level = std::max(level, of(literal).level);
  is_contradictory_ = level == 0;
  if (is_contradictory_) return;

  Literals learnt{Literal::never};
  Literals marked;
  std::size_t position = trail_.size();
  Index open = 0;
  for (Reason reason = conflict_;; reason = of(trail_[position]).reason) {
    for (const Literal literal : literals_of(reason)) {
      if (of(literal).level == 0 || std::exchange(of(literal).is_marked, true)) continue;
      marked.push_back(literal);
      if (of(literal).level == level) {
        ++open;
      } else {
        learnt.push_back(literal);
      }
    }
    while (!of(trail_[--position]).is_marked) {
    }
    if (--open == 0) break;
  }
  learnt[0] = ~trail_[position];
  const auto is_implied = [&](Literal literal) {
    const std::span<const Literal> causes = literals_of(of(literal).reason);
    return !causes.empty() && std::all_of(causes.begin(), causes.end(),
                                          [&](Literal cause) { return of(cause).is_marked || of(cause).level == 0; });
  };
  learnt.erase(std::remove_if(learnt.begin() + 1, learnt.end(), is_implied), learnt.end());
  if (learnt.size() > 1)
    std::iter_swap(learnt.begin() + 1, std::max_element(learnt.begin() + 1, learnt.end(), [&](Literal a, Literal b) {
                     return of(a).level < of(b).level;
                   }));

  allowance_.spend(20 + 8 * marked.size());
  std::sort(marked.begin(), marked.end(), [&](Literal a, Literal b) { return of(a).priority < of(b).priority; });
  for (const Literal literal : marked) {
    of(literal).is_marked = false;
    move_to_front(proposition_of(literal));
  }
  back_to(learnt.size() > 1 ? of(learnt[1]).level : 0);
  assign(learnt[0], store(learnt));
}

void Clauses::move_to_front(Index proposition) {
  if (proposition == front_) return;
  Proposition& moved = propositions_[proposition];
  propositions_[moved.previous].next = moved.next;
  (moved.next == no_index ? back_ : propositions_[moved.next].previous) = moved.previous;
  moved.previous = no_index;
  moved.next = front_;
  moved.priority = propositions_[front_].priority + 1;
  front_ = candidate_ = propositions_[front_].previous = proposition;
}

std::optional<Literal> Clauses::next_decision() {
  for (;; candidate_ = propositions_[candidate_].next) {
    const Literal literal{2 * candidate_};
    if (!holds(literal) && !holds(~literal))
      return theory_.preference(candidate_).value_or(propositions_[candidate_].last_value) ? literal : ~literal;
    if (candidate_ == back_) return std::nullopt;
  }
}

void Clauses::back_to(Index level) {
  if (level >= levels_.size()) return;
  for (; trail_.size() > levels_[level].trail; trail_.pop_back()) holds_[static_cast<Index>(trail_.back())] = 0;
  explanations_.resize(levels_[level].explanations);
  levels_.resize(level);
  propagated_ = trail_.size();
  candidate_ = front_;
  theory_.back_to(level);
}

bool Clauses::search(const Literals& assumptions) {
  while (!is_contradictory_) {
    if (!propagate()) {
      learn();
      continue;
    }
    const std::optional<Literal> decision =
        levels_.size() < assumptions.size() ? assumptions[levels_.size()] : next_decision();
    if (!decision) return true;
    if (holds(~*decision)) return false;
    levels_.push_back({trail_.size(), explanations_.size()});
    theory_.open_level();
    if (!holds(*decision)) assign(*decision, {});
  }
  return false;
}

}  // namespace descent

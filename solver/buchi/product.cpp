// Emerson and Lei's test. A cycle through all of a component has all its marks. If the follower accepts that, a
// rejected cycle must avoid one of the marks that it accepts by, so the test goes on in what is left without each in
// turn.
#include "descent/solver/buchi/product.hpp"

#include <functional>

#include "descent/solver/graph/cyclic_parts.hpp"

namespace descent {
namespace {

using Moves = std::vector<Index>;

class CycleHunt {
 public:
  CycleHunt(const Product& product, const GeneralisedAutomaton& automaton, const Follower& follower, Budget& budget)
      : product_(product), automaton_(automaton), follower_(follower), budget_(budget), parts_(product.nodes) {}

  std::optional<Lasso> run() {
    const Moves all = first_indices(product_.moves.size());
    for (const Moves& component : cyclic_parts(all)) {
      for (const AcceptanceClause& clause : automaton_.clauses) {
        if (const std::optional<Moves> part = rejecting_part(component, clause)) return word_into(*part, clause, all);
      }
    }
    return std::nullopt;
  }

 private:
  using IsGoal = std::function<bool(Index move)>;

  std::vector<Moves> cyclic_parts(const Moves& moves) {
    budget_.afford(8 * moves.size() * sizeof(Index));
    budget_.spend(10 + 2 * moves.size());
    return moves.empty() ? std::vector<Moves>{} : parts_.of(product_.moves, moves);
  }

  [[nodiscard]] bool has_own_mark(Index move, Index set) const {
    return automaton_.has_mark(product_.moves[move].transition, set);
  }
  [[nodiscard]] bool has_followed_mark(Index move, Index mark) const {
    return contains(follower_.marks_of(product_.moves[move].colour), mark);
  }
  [[nodiscard]] bool meets(const Moves& moves, Index set) const {
    return std::any_of(moves.begin(), moves.end(), [&](Index move) { return has_own_mark(move, set); });
  }

  std::vector<Index> followed_marks(const Moves& moves) {
    budget_.spend(1 + moves.size());
    Numbering<Index> colours;
    for (const Index move : moves) colours.number(product_.moves[move].colour);
    std::vector<Index> marks;
    for (const Index colour : colours.keys())
      marks.insert(marks.end(), follower_.marks_of(colour).begin(), follower_.marks_of(colour).end());
    sort_unique(marks);
    return marks;
  }

  std::optional<Moves> rejecting_part(const Moves& component, const AcceptanceClause& clause) {
    std::vector<Moves> pending{component};
    const auto go_on_without = [&](Moves moves, const auto& is_dropped) {
      std::erase_if(moves, is_dropped);
      for (Moves& part : cyclic_parts(moves)) pending.push_back(std::move(part));
    };
    const auto is_forbidden = [&](Index move) {
      return std::any_of(clause.finitely.begin(), clause.finitely.end(),
                         [&](Index set) { return has_own_mark(move, set); });
    };
    while (!pending.empty()) {
      const Moves part = std::move(pending.back());
      pending.pop_back();
      if (!std::all_of(clause.infinitely.begin(), clause.infinitely.end(), [&](Index set) { return meets(part, set); }))
        continue;
      const std::optional<std::vector<Index>> reasons = follower_.accepted_by(followed_marks(part));
      if (reasons && reasons->empty()) continue;
      if (std::any_of(part.begin(), part.end(), is_forbidden)) {
        go_on_without(part, is_forbidden);
        continue;
      }
      if (!reasons) return part;
      for (const Index mark : *reasons) go_on_without(part, [&](Index move) { return has_followed_mark(move, mark); });
    }
    return std::nullopt;
  }

  /// The fewest of the moves that lead from one of the nodes through a goal.
  Moves shortest_path(const Moves& moves, const std::vector<Index>& starts, const IsGoal& is_goal) {
    budget_.spend(moves.size() + product_.nodes / 4);
    const Buckets leaving(product_.nodes, moves.size(), [&](Index i) { return product_.moves[moves[i]].from; });
    constexpr Index at_start = no_index - 1;
    std::vector<Index> arrival(product_.nodes, no_index);
    std::vector<Index> queue = starts;
    for (const Index start : starts) arrival[start] = at_start;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Index i : leaving[queue[next]]) {
        if (is_goal(moves[i])) {
          Moves path;
          for (Index move = moves[i]; move != at_start; move = arrival[product_.moves[move].from]) path.push_back(move);
          return {path.rbegin(), path.rend()};
        }
        if (const Index to = product_.moves[moves[i]].to; arrival[to] == no_index) {
          arrival[to] = moves[i];
          queue.push_back(to);
        }
      }
    }
    throw std::logic_error("a component of a product is not connected");
  }

  /// A cycle through the whole part would do, but a short one is easier to read. So it takes a further round only for a
  /// mark that it lacks.
  Lasso word_into(const Moves& part, const AcceptanceClause& clause, const Moves& all) {
    std::vector<bool> is_inside(product_.nodes);
    for (const Index move : part) is_inside[product_.moves[move].from] = true;
    Moves prefix = shortest_path(all, first_indices(product_.starts),
                                 [&](Index move) { return is_inside[product_.moves[move].from]; });
    const Index pivot = product_.moves[prefix.back()].from;
    prefix.pop_back();
    Moves cycle;
    const auto end = [&] { return cycle.empty() ? pivot : product_.moves[cycle.back()].to; };
    const auto go_through = [&](const IsGoal& is_goal) {
      for (const Index move : shortest_path(part, {end()}, is_goal)) cycle.push_back(move);
    };
    for (const Index set : clause.infinitely) {
      if (!meets(cycle, set)) go_through([&](Index move) { return has_own_mark(move, set); });
    }
    const std::vector<Index> available = followed_marks(part);
    for (;;) {
      if (cycle.empty() || end() != pivot) go_through([&](Index move) { return product_.moves[move].to == pivot; });
      const std::vector<Index> met = followed_marks(cycle);
      if (!follower_.accepted_by(met)) return {letters_of(std::move(prefix)), letters_of(std::move(cycle))};
      const Index lacking = *std::mismatch(met.begin(), met.end(), available.begin()).second;
      go_through([&](Index move) { return has_followed_mark(move, lacking); });
    }
  }

  [[nodiscard]] std::vector<Index> letters_of(Moves moves) const {
    for (Index& move : moves) move = product_.moves[move].letter;
    return moves;
  }

  const Product& product_;
  const GeneralisedAutomaton& automaton_;
  const Follower& follower_;
  Budget& budget_;
  CyclicParts parts_;
};

}  // namespace

std::optional<Lasso> rejected_word(const Product& product, const GeneralisedAutomaton& automaton,
                                   const Follower& follower, Budget& budget) {
  return CycleHunt(product, automaton, follower, budget).run();
}

}  // namespace descent

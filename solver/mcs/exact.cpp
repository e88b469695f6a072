// The closure algorithm for monotonicity constraints (Codish, Lagoon and Stuckey). It differs from the
// one for graphs in two ways. A composition that no values satisfy is a call sequence that cannot
// happen, and is dropped. And a descending chain may step backwards or sideways, so a loop is tested
// in the company of its neighbours.
#include "descent/solver/mcs/exact.hpp"

#include "descent/solver/graph/antichain.hpp"
#include "descent/solver/graph/digraph.hpp"

namespace descent {
namespace {

std::optional<Constraint> compose(const Constraint& first, const Constraint& second, Budget& budget) {
  const std::uint64_t nodes = first.order().sources() + second.targets();
  budget.spend(10 + nodes * nodes / 4);
  return first.then(second);
}

class ConstraintClosure {
 public:
  ConstraintClosure(const ConstraintProblem& problem, Budget& budget, std::uint64_t most_work)
      : problem_(problem), budget_(budget), work_at_start_(budget.work()), most_work_(most_work) {}

  /// Searches the loops through `start` that use only the given calls.
  [[nodiscard]] Outcome search(Index start, const std::vector<Index>& calls) {
    const Buckets leaving(count_of(problem_.functions), calls.size(),
                          [&](Index c) { return problem_.calls[calls[c]].from; });
    paths_.clear();
    weakest_.assign(problem_.functions.size(), std::nullopt);
    for (const Index c : leaving[start]) offer(problem_.calls[calls[c]].graph.closed(), no_index, calls[c]);
    for (Index at = 0; at < paths_.size(); ++at) {
      if (budget_.work() - work_at_start_ > most_work_) return {.verdict = Verdict::unknown, .explored = at};
      if (paths_[at].subsumed) continue;
      const Index end = problem_.calls[paths_[at].last_call].to;
      if (end == start && !loop_terminates(paths_[at].constraint, budget_)) {
        return {.verdict = Verdict::no_descent, .cycle = calls_of(at), .explored = paths_.size()};
      }
      for (const Index c : leaving[end]) {
        offer(compose(paths_[at].constraint, problem_.calls[calls[c]].graph, budget_), at, calls[c]);
      }
    }
    return {.explored = paths_.size()};
  }

 private:
  struct Path {
    Constraint constraint;
    Index prefix;
    Index last_call;
    bool subsumed;
  };

  void offer(std::optional<Constraint> constraint, Index prefix, Index call) {
    if (!constraint) return;
    const ConstBits bits = constraint->order().words();
    std::optional<Antichain>& weakest = weakest_[problem_.calls[call].to];
    if (!weakest) weakest.emplace(bits.size());
    if (weakest->covers(bits, budget_)) return;
    std::vector<Index> dropped;
    weakest->insert(bits, count_of(paths_), dropped, budget_);
    for (const Index stronger : dropped) paths_[stronger].subsumed = true;
    budget_.make_room(paths_);
    paths_.push_back({std::move(*constraint), prefix, call, false});
  }

  [[nodiscard]] CallSequence calls_of(Index path) const {
    CallSequence backwards;
    for (; path != no_index; path = paths_[path].prefix) backwards.append({paths_[path].last_call});
    return backwards.reversed();
  }

  const ConstraintProblem& problem_;
  Budget& budget_;
  std::uint64_t work_at_start_;
  std::uint64_t most_work_;
  std::vector<Path> paths_;
  std::vector<std::optional<Antichain>> weakest_;
};

}  // namespace

// Each round adds what the past implies about the parameters. Once that is stable, every descending
// chain can be shortened to one that only moves forwards, and the test for graphs applies.
bool loop_terminates(const Constraint& loop, Budget& budget) {
  std::optional<Constraint> stable = loop.closed();
  while (stable) {
    budget.spend(10 + std::uint64_t{loop.sources()} * loop.sources());
    if (stable->forward_arcs().has_descending_cycle()) return true;
    Constraint informed = *stable;
    informed.add_all(stable->callee_order());
    if (informed == *stable) return false;
    stable = informed.closed();
  }
  return true;
}

Outcome solve_by_constraint_closure(const ConstraintProblem& problem, Budget& budget, std::uint64_t most_work) {
  ConstraintClosure closure(problem, budget, most_work);
  std::vector<std::vector<Index>> pending;
  const auto add_components_without = [&](Index function, const std::vector<Index>& calls) {
    std::vector<Index> kept;
    std::vector<Edge> edges;
    for (const Index c : calls) {
      if (problem.calls[c].from == function) continue;
      kept.push_back(c);
      edges.emplace_back(problem.calls[c].from, problem.calls[c].to);
    }
    budget.spend(problem.functions.size());
    for (std::vector<Index>& group : cyclic_edge_groups(count_of(problem.functions), edges)) {
      for (Index& c : group) c = kept[c];
      pending.push_back(std::move(group));
    }
  };
  add_components_without(no_index, first_indices(problem.calls.size()));

  Outcome outcome;
  while (!pending.empty() && outcome.verdict == Verdict::terminates) {
    const std::vector<Index> calls = std::move(pending.back());
    pending.pop_back();
    const Index start = problem.calls[calls.front()].from;
    outcome.absorb(closure.search(start, calls));
    add_components_without(start, calls);
  }
  return outcome;
}

}  // namespace descent

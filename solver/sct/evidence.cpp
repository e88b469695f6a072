#include "descent/solver/sct/evidence.hpp"

#include <map>
#include "descent/solver/sct/closure_search.hpp"
#include "descent/solver/sct/matching.hpp"
#include "descent/solver/sct/rank2.hpp"
#include "descent/solver/sct/scp.hpp"
#include "descent/solver/sct/simplify.hpp"

namespace descent {
namespace {

using Rule = GraphEvidence::Rule;

/// Finds one step for a strongly connected group, and puts it in the problem's numbers.
class StepSearch {
 public:
  StepSearch(const Problem& problem, const Component& group, Budget& budget)
      : problem_(problem), part_(trimmed(group, &positions_)), budget_(budget), functions_(part_.functions()) {
    for (const Component::Call& call : part_.calls()) functions_[call.from] = problem.calls[call.origin].from;
    step.group = part_.calls().front().origin;
  }

  /// Marks the calls that the step removes. Empty if there is no step.
  std::vector<bool> find(Means means) {
    std::vector<bool> removed = by_anchors();
    if (means == Means::anchors) return removed;
    if (removed.empty()) removed = by_matchings();
    return removed.empty() ? by_search() : removed;
  }

  GraphEvidence::Step step;

 private:
  [[nodiscard]] Index position(Index function, Index local) const {
    return positions_[part_.parameter(function, local)];
  }
  [[nodiscard]] Index arity(Index function) const { return problem_.functions[functions_[function]].arity(); }

  void list_parameters(const AnchorReason& reason) {
    for (Index f = 0; f < part_.functions(); ++f) {
      for (Index p = 0; p < part_.arity(f); ++p) {
        const Index number = part_.parameter(f, p);
        if (reason.preserver[number])
          step.parameters.push_back({functions_[f], position(f, p), reason.levels.empty() ? 0 : reason.levels[number]});
      }
    }
  }

  std::vector<bool> by_anchors() {
    AnchorReason reason;
    std::vector<bool> anchors = find_anchors(part_, AnchorEffort::linear, budget_, &reason);
    if (anchors.empty()) return anchors;
    step.rule = reason.levels.empty() ? Rule::sorted_values : Rule::least_value;
    step.transposed = reason.transposed;
    list_parameters(reason);
    return anchors;
  }

  std::vector<bool> by_matchings() {
    std::vector<bool> anchors = find_anchors_by_sum(part_, budget_);
    if (anchors.empty()) return anchors;
    step.rule = Rule::matchings;
    list_parameters({std::vector<bool>(part_.parameters(), true)});
    for (const Component::Call& call : part_.calls()) {
      std::vector<Edge> pairs = strictest_matching(part_.arcs(call), part_.arity(call.from), budget_);
      for (Edge& pair : pairs) pair = {position(call.from, pair.first), position(call.to, pair.second)};
      step.matchings.emplace_back(call.origin, std::move(pairs));
    }
    return anchors;
  }

  std::vector<bool> by_search() {
    const Index start = best_start(part_);
    ClosureSearch closure(part_, start, &SizeChangeGraph::has_descending_cycle, budget_);
    closure.store_every_graph();
    Trace trace{.capacity = std::numeric_limits<std::size_t>::max()};
    Rank2Search rank2(part_, budget_, &trace);
    for (std::uint64_t turn = 1024;; turn *= 2) {
      if (const std::optional<Outcome> found = closure.run(budget_.work() + turn))
        return found->verdict == Verdict::terminates ? record(closure, start) : std::vector<bool>();
      if (const std::optional<Outcome> found = rank2.is_exact() ? rank2.run(budget_.work() + turn) : std::nullopt)
        return found->verdict == Verdict::terminates ? record(trace) : std::vector<bool>();
    }
  }

  std::vector<bool> record(const ClosureSearch& closure, Index start) {
    step.start = functions_[start];
    GraphEvidence::Graphs& graphs = step.rounds.emplace_back();
    for (Index f = 0; f < part_.functions(); ++f) {
      for (const SizeChangeGraph& weakest : closure.weakest_to(f)) {
        budget_.spend(100);
        SizeChangeGraph& graph = graphs.emplace_back(functions_[f], SizeChangeGraph(arity(start), arity(f))).second;
        weakest.for_each_arc([&](Arc arc) { graph.add({position(start, arc.from), position(f, arc.to), arc.strict}); });
      }
    }
    std::vector<bool> leaves_start;
    for (const Component::Call& call : part_.calls()) leaves_start.push_back(call.from == start);
    return leaves_start;
  }

  std::vector<bool> record(const Trace& trace) {
    step.rule = Rule::rank2;
    step.transposed = trace.rounds.front().transposed;
    std::map<Index, Index> function_at;
    for (const Component::Call& call : part_.calls()) function_at[call.origin] = step.transposed ? call.to : call.from;
    for (const Trace::Round& round : trace.rounds) {
      GraphEvidence::Graphs& graphs = step.rounds.emplace_back();
      for (const Trace::RankState& state : round.states) {
        const Index f = function_at.at(state.call);
        SizeChangeGraph& graph = graphs.emplace_back(functions_[f], SizeChangeGraph(2, arity(f))).second;
        for (Index p = 0; p < part_.arity(f); ++p) {
          if (!contains(state.doomed, p)) graph.add({0, position(f, p), false});
          if (!contains(state.owing, p)) graph.add({1, position(f, p), false});
        }
      }
    }
    std::vector<bool> all(part_.calls().size(), true);
    return all;
  }

  const Problem& problem_;
  std::vector<Index> positions_;
  Component part_;
  Budget& budget_;
  std::vector<Index> functions_;
};

}  // namespace

GraphEvidence find_evidence(const Problem& problem, Means means, Budget& budget) {
  GraphEvidence evidence;
  for (std::vector<Component> pending = Component(problem).split(); !pending.empty();) {
    const Component group = std::move(pending.back());
    pending.pop_back();
    budget.spend(group.calls().size() + group.arcs().size());
    StepSearch search(problem, group, budget);
    if (const std::vector<bool> removed = search.find(means); !removed.empty()) {
      evidence.steps.push_back(std::move(search.step));
      for (Component& rest : group.split(removed)) pending.push_back(std::move(rest));
    } else {
      for (const Component::Call& call : group.calls()) evidence.open_calls.push_back(call.origin);
    }
  }
  return evidence;
}

}  // namespace descent

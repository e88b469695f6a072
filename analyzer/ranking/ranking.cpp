// The tuple is built from the front. Each place rises in no remaining call and falls in some, which are
// then done with. Removing calls never spoils a later choice, so the greedy order loses nothing.
#include "descent/analyzer/ranking/ranking.hpp"

#include "descent/analyzer/ranking/ranking_smt.hpp"
#include "descent/solver/graph/digraph.hpp"

namespace descent {
namespace {

using Kind = Rank::Kind;

constexpr std::array kinds_by_simplicity{Kind::sum, Kind::maximum, Kind::minimum, Kind::multiset, Kind::dual_multiset};
constexpr std::size_t most_calls_without_smt = 64;
constexpr Index most_parameters_in_subsets = 5;
constexpr Index most_backtracking_steps = 400;

class RankingSearch {
 public:
  RankingSearch(const Problem& problem, Smt* smt, Budget& budget)
      : problem_(problem), smt_(smt), budget_(budget), ranking_(problem.functions.size()) {}

  std::optional<Ranking> find() {
    std::vector<Task> pending{{first_indices(problem_.functions.size()), first_indices(problem_.calls.size())}};
    while (!pending.empty()) {
      const Task task = std::move(pending.back());
      pending.pop_back();
      for (const std::vector<Index>& calls : add_levels(task)) {
        const std::optional<RankChoice> choice = choose(calls);
        if (!choice) return std::nullopt;
        Task& rest = pending.emplace_back();
        for (const auto& [function, rank] : *choice) {
          ranking_[function].push_back(rank);
          rest.functions.push_back(function);
        }
        std::copy_if(calls.begin(), calls.end(), std::back_inserter(rest.calls),
                     [&](Index c) { return change(*choice, c) != Change::strict; });
      }
    }
    return std::move(ranking_);
  }

 private:
  /// Functions whose tuples have the same length so far, and the calls among them where no place falls yet.
  struct Task {
    std::vector<Index> functions;
    std::vector<Index> calls;
  };

  /// Calls that lie on no cycle fall by level. Returns the others, by component.
  std::vector<std::vector<Index>> add_levels(const Task& task) {
    const auto local = [&](Index f) {
      return static_cast<Index>(std::lower_bound(task.functions.begin(), task.functions.end(), f) -
                                task.functions.begin());
    };
    std::vector<Edge> edges;
    for (const Index c : task.calls) edges.emplace_back(local(problem_.calls[c].from), local(problem_.calls[c].to));
    if (edges.empty()) return {};
    const StrongComponents components = strong_components(count_of(task.functions), edges);
    std::vector<std::vector<Index>> groups(components.count);
    std::vector<Edge> between;
    for (Index e = 0; e < edges.size(); ++e) {
      const Edge ends{components.of[edges[e].first], components.of[edges[e].second]};
      ends.first == ends.second ? groups[ends.first].push_back(task.calls[e]) : between.push_back(ends);
    }
    std::sort(between.begin(), between.end());
    std::vector<Index> levels(components.count);
    for (const auto& [caller, callee] : between) levels[caller] = std::max(levels[caller], levels[callee] + 1);
    for (Index f = 0; f < task.functions.size() && !between.empty(); ++f)
      ranking_[task.functions[f]].push_back({Kind::level, {}, levels[components.of[f]]});
    std::erase_if(groups, [](const std::vector<Index>& group) { return group.empty(); });
    return groups;
  }

  Change change(const RankChoice& choice, Index c) {
    const Problem::Call& call = problem_.calls[c];
    return compare_ranks(choice.at(call.from), choice.at(call.to), call.graph, budget_);
  }

  /// In how many calls it falls, or 0 if it may rise in one.
  Index merit(const RankChoice& choice, const std::vector<Index>& calls) {
    Index falls = 0;
    for (const Index c : calls) {
      const Change each = change(choice, c);
      if (each == Change::unknown) return 0;
      falls += each == Change::strict ? 1 : 0;
    }
    return falls;
  }

  std::optional<RankChoice> choose(const std::vector<Index>& calls) {
    std::vector<Index> functions;
    for (const Index c : calls) functions.push_back(problem_.calls[c].from);
    sort_unique(functions);
    best_.reset();
    best_merit_ = 0;
    steps_ = 0;
    if (calls.size() <= most_calls_without_smt || (smt_ != nullptr && functions.size() == 1)) {
      RankChoice partial;
      try_single_parameters(functions, calls, partial);
      if (!best_ && functions.size() == 1) try_subsets(functions[0], calls);
    }
    if (best_ || smt_ == nullptr) return best_;
    if (auto choice = choose_parameters(problem_, calls, Kind::sum, true, *smt_)) consider(*choice, calls);
    for (const Kind kind : kinds_by_simplicity) {
      if (auto choice = best_ ? std::nullopt : choose_parameters(problem_, calls, kind, false, *smt_))
        consider(pruned(*choice, calls), calls);
    }
    return best_;
  }

  void consider(const RankChoice& choice, const std::vector<Index>& calls) {
    if (const Index falls = merit(choice, calls); falls > best_merit_) {
      best_ = choice;
      best_merit_ = falls;
    }
  }

  void try_single_parameters(const std::vector<Index>& functions, const std::vector<Index>& calls,
                             RankChoice& partial) {
    if (partial.size() == functions.size()) return consider(partial, calls);
    const Index function = functions[partial.size()];
    const auto may_rise = [&](Index c) {
      return partial.contains(problem_.calls[c].from) && partial.contains(problem_.calls[c].to) &&
             change(partial, c) == Change::unknown;
    };
    for (Index p = 0; p < problem_.functions[function].arity() && ++steps_ < most_backtracking_steps; ++p) {
      partial[function] = {Kind::sum, {p}};
      if (std::none_of(calls.begin(), calls.end(), may_rise)) try_single_parameters(functions, calls, partial);
    }
    partial.erase(function);
  }

  void try_subsets(Index function, const std::vector<Index>& calls) {
    const Index arity = problem_.functions[function].arity();
    if (arity > most_parameters_in_subsets) return;
    for (const Kind kind : kinds_by_simplicity) {
      for (Word subset = 1; subset < Word{1} << arity; ++subset) {
        Rank rank{kind};
        for_each_bit({&subset, 1}, [&](Index p) { rank.parameters.push_back(p); });
        consider({{function, rank}}, calls);
      }
    }
  }

  /// The SMT solver may take parameters that add nothing.
  RankChoice pruned(RankChoice choice, const std::vector<Index>& calls) {
    for (auto& [function, rank] : choice) {
      for (std::size_t i = rank.parameters.size(); i-- > 0 && rank.parameters.size() > 1;) {
        RankChoice fewer = choice;
        fewer[function].parameters.erase(fewer[function].parameters.begin() + static_cast<std::ptrdiff_t>(i));
        if (merit(fewer, calls) >= merit(choice, calls)) rank = fewer[function];
      }
    }
    return choice;
  }

  const Problem& problem_;
  Smt* smt_;
  Budget& budget_;
  Ranking ranking_;
  std::optional<RankChoice> best_;
  Index best_merit_ = 0;
  Index steps_ = 0;
};

}  // namespace

std::optional<Ranking> find_ranking(const Problem& problem, Smt* smt, Budget& budget) {
  if (smt == nullptr && problem.calls.size() > most_calls_without_smt) return std::nullopt;
  std::optional<Ranking> ranking = RankingSearch(problem, smt, budget).find();
  const auto falls = [&](const Problem::Call& call) { return falling_place(*ranking, call, budget).has_value(); };
  return ranking && std::all_of(problem.calls.begin(), problem.calls.end(), falls) ? ranking : std::nullopt;
}

}  // namespace descent

// The strategy of the top rung. It keeps groups of pairs that can follow one another for ever, and applies
// the cheapest argument that makes a group smaller. When none does, it splits the pairs into cases, a
// bounded number of times, and tries again.
#include "descent/analyzer/norms/norms.hpp"

#include "descent/analyzer/norms/maximum_weights.hpp"
#include "descent/analyzer/norms/norm_check.hpp"
#include "descent/analyzer/norms/norm_search.hpp"
#include "descent/analyzer/norms/path_order_search.hpp"
#include "descent/analyzer/norms/unfolding.hpp"
#include "descent/analyzer/rewriting/narrowing.hpp"
#include "descent/solver/sct/scp.hpp"
#include "descent/solver/sct/simplify.hpp"

namespace descent {
namespace {

constexpr unsigned effort_per_search = 3'000'000;
/// Z3 counts its work on maxima several times as fast as on sums.
constexpr unsigned effort_for_maxima = 20'000'000;
constexpr std::size_t most_pairs_in_small_group = 16;
constexpr Index most_splits = 6;
constexpr std::size_t most_pairs_after_splitting = 160;

/// The sites that are left on cycles when all anchors are gone.
std::vector<Index> unanchored_sites(const Abstraction& measured, Budget& budget) {
  std::vector<Index> sites;
  for (std::vector<Component> pending = Component(project(measured.problem, Projection::implied, budget)).split();
       !pending.empty();) {
    const Component part = trimmed(pending.back());
    pending.pop_back();
    const std::vector<bool> anchors = find_anchors(part, AnchorEffort::linear, budget);
    if (anchors.empty()) {
      for (const Component::Call& call : part.calls()) sites.push_back(measured.steps[call.origin].sites.front());
    } else {
      for (Component& rest : part.split(anchors)) pending.push_back(std::move(rest));
    }
  }
  sort_unique(sites);
  return sites;
}

class Strategy {
 public:
  Strategy(Abstractor& abstractor, NormSearches& searches, const SolverOptions& solver, Effort effort, NormProof& proof)
      : abstractor_(abstractor),
        system_(*searches.system),
        searches_(searches.results),
        graph_(system_),
        solver_(solver),
        effort_(effort),
        arguments_(proof.arguments) {}

  bool prove(const std::vector<Pair>& pairs, Index splits = 0) {
    const std::vector<std::vector<Pair>> groups = graph_.cycles(pairs);
    std::set<Pair> acyclic(pairs.begin(), pairs.end());
    for (const std::vector<Pair>& group : groups) {
      for (const Pair& pair : group) acyclic.erase(pair);
    }
    if (!acyclic.empty()) arguments_.emplace_back(NormProof::ByPatterns{{acyclic.begin(), acyclic.end()}});
    return std::all_of(groups.begin(), groups.end(),
                       [&](const std::vector<Pair>& group) { return prove_group(group, splits); });
  }

 private:
  bool prove_group(const std::vector<Pair>& group, Index splits) {
    if (const auto rest = remove_by(NormFamily::sums, group, splits)) return prove(*rest, splits);
    if (prove_sites(group)) return true;
    if (effort_ == Effort::full || splits == 0) {
      for (const NormFamily family : richer_families(group, splits)) {
        if (const auto rest = remove_by(family, group, splits)) return prove(*rest, splits);
      }
    }
    if (effort_ == Effort::full && splits == 0) {
      if (const auto rest = remove_by(NormFamily::vectors, group, splits)) return prove(*rest, splits);
    }
    if (splits == (effort_ == Effort::full ? most_splits : 2) || !takes_data_apart(group)) return false;
    const auto cases = split(group);
    return cases && prove(*cases, splits + 1);
  }

  /// All integers are alike here, so splitting cannot help a recursion that is on numbers alone.
  [[nodiscard]] bool takes_data_apart(const std::vector<Pair>& group) const {
    if (system_.stuck != no_index) return true;
    bool found = false;
    for (const Pair& pair : group) {
      for (const Tree side : {pair.left, pair.right}) {
        system_.trees.for_each_subtree(side, [&](Tree tree) {
          const Trees::Node& node = system_.trees[tree];
          found = found || (!node.is_call && !node.arguments.empty());
        });
      }
    }
    return found;
  }

  /// Path orders are the hardest to read, so they come last, except where weights would take long to find.
  static std::vector<NormFamily> richer_families(const std::vector<Pair>& group, Index splits) {
    using enum NormFamily;
    if (splits > 0) return {maxima, multiples};
    if (group.size() > most_pairs_in_small_group) return {path_order, maxima, multiples, weighted_path_order};
    return {maxima, multiples, path_order, weighted_path_order};
  }

  std::optional<Norm> search(NormFamily family, const std::vector<Pair>& group, Index splits) {
    Smt& smt = abstractor_.smt();
    const unsigned effort = splits == 0 ? effort_for_maxima : effort_per_search;
    switch (family) {
      case NormFamily::sums: return search_norm(group, {1, 1, effort_per_search}, system_, smt);
      case NormFamily::multiples: return search_norm(group, {1, 2, effort_per_search}, system_, smt);
      case NormFamily::vectors: return search_norm(group, {2, 1, effort_per_search}, system_, smt);
      case NormFamily::maxima: return search_maximum_norm(group, effort, system_, smt);
      case NormFamily::path_order: return search_path_order(group, Weights::none, effort, system_, smt);
      case NormFamily::weighted_path_order: break;
    }
    return search_path_order(group, Weights::maxima, effort, system_, smt);
  }

  std::optional<std::vector<Pair>> remove_by(NormFamily family, const std::vector<Pair>& group, Index splits) {
    const auto [known, is_new] = searches_.try_emplace({family, group});
    if (is_new) known->second = search(family, group, splits);
    std::optional<Norm> norm = known->second;
    const std::optional<std::vector<bool>> falls = norm ? check_norm(*norm, group, system_) : std::nullopt;
    if (!norm || !falls || !contains(*falls, true)) return std::nullopt;
    NormProof::ByNorm argument{std::move(*norm), {}};
    std::vector<Pair> rest;
    for (Index p = 0; p < group.size(); ++p) ((*falls)[p] ? argument.removed : rest).push_back(group[p]);
    arguments_.emplace_back(std::move(argument));
    return rest;
  }

  bool prove_sites(const std::vector<Pair>& group) {
    std::vector<Index> sites;
    for (const Pair& pair : group) {
      if (pair.site != no_index) sites.push_back(pair.site);
    }
    sort_unique(sites);
    auto [known, is_new] = unfolded_.try_emplace(sites);
    if (is_new) known->second = prove_by_unfolding(abstractor_, sites, solver_, effort_);
    for (const Abstraction& abstraction : known->second.value_or(std::vector<Abstraction>()))
      arguments_.emplace_back(NormProof::ByGraphs{abstraction});
    return known->second.has_value();
  }

  /// Nothing if no transformation changes the group.
  std::optional<std::vector<Pair>> split(const std::vector<Pair>& group) {
    std::vector<Pair> pairs = group;
    for (Pair& pair : pairs) pair = canonical(pair, system_.trees);
    sort_unique(pairs);
    bool changed = false;
    const auto adopt = [&](std::string_view method, std::vector<Pair> cases) {
      if (cases == pairs || cases.size() > std::max(group.size(), most_pairs_after_splitting)) return;
      arguments_.emplace_back(NormProof::ByCases{method, pairs, cases});
      pairs = std::move(cases);
      changed = true;
    };
    adopt("evaluating calls in their arguments", evaluate_known_calls(pairs, system_));
    adopt("what their callers pass", instantiate_pairs(pairs, Direction::from_callers, system_, graph_));
    adopt("what their callees match", instantiate_pairs(pairs, Direction::from_callees, system_, graph_));
    adopt("the rules of a call in their arguments", narrow_pairs(pairs, system_, graph_));
    adopt("evaluating calls in their arguments", evaluate_known_calls(pairs, system_));
    return changed ? std::optional(pairs) : std::nullopt;
  }

  Abstractor& abstractor_;
  System& system_;
  NormSearches::Results& searches_;
  PairGraph graph_;
  const SolverOptions& solver_;
  Effort effort_;
  std::vector<NormProof::Argument>& arguments_;
  std::map<std::vector<Index>, std::optional<std::vector<Abstraction>>> unfolded_;
};

}  // namespace

std::optional<NormProof> prove_by_norms(Abstractor& abstractor, const Abstraction& measured,
                                        const SolverOptions& solver, Effort effort, NormSearches& searches) {
  SymbolicProgram& symbolic = abstractor.symbolic();
  std::shared_ptr<System>& system = searches.system;
  if (!system) system = as_rewrite_system(symbolic, symbolic.components().of[measured.functions.front()]);
  if (!system) return std::nullopt;

  NormProof proof{system, {}};
  const std::vector<Index> open = unanchored_sites(measured, abstractor.budget());
  NormProof::ByMeasures settled;
  std::vector<Pair> pairs;
  for (const Pair& pair : system->pairs) {
    if (pair.site == no_index || std::binary_search(open.begin(), open.end(), pair.site)) {
      pairs.push_back(pair);
    } else {
      settled.sites.push_back(pair.site);
    }
  }
  if (!settled.sites.empty()) proof.arguments.emplace_back(std::move(settled));
  return Strategy(abstractor, searches, solver, effort, proof).prove(pairs) ? std::optional(std::move(proof))
                                                                            : std::nullopt;
}

}  // namespace descent

#include "descent/analyzer/calls/call_graph.hpp"

namespace descent {

CallGraph::CallGraph(const Program& program)
    : program_(program),
      components_(strong_components(count_of(program.functions), program.call_edges())),
      members_(components_.count, program.functions.size(), [&](Index f) { return components_.of[f]; }),
      sites_by_caller_(count_of(program.functions), program.sites.size(),
                       [&](Index s) { return program.sites[s].caller; }),
      hints_by_owner_(count_of(program.functions) + 1, program.hints.size(),
                      [&](Index h) { return std::min(program.hints[h].owner, count_of(program.functions)); }),
      lemmas_about_(program.functions.size()),
      traits_(components_.count) {
  const std::vector<bool> overlapping = find_overlaps(program);
  for (Index component = 0; component < components_.count; ++component) {
    Traits& own = traits_[component];
    for (const Index f : members_[component]) own.is_deterministic = own.is_deterministic && !overlapping[f];
    for (const Index site : sites_in(component)) {
      const Index called = component_of(program.sites[site].callee);
      own.is_recursive = own.is_recursive || called == component;
      own.is_deterministic = own.is_deterministic && traits_[called].is_deterministic;
      if (called != component) own.height = std::max(own.height, traits_[called].height + 1);
      if (called != component) own.unfoldings += traits_[called].unfoldings;
    }
    if (own.is_recursive || own.unfoldings > most_calls_to_unfold) own.unfoldings = 0;
  }
  for (const Index lemma : hints_by_owner_[count_of(program.functions)]) {
    for (const Index site : sites_of(program.hints[lemma].parts.front())) {
      std::vector<Index>& lemmas = lemmas_about_[program.sites[site].callee];
      if (lemmas.empty() || lemmas.back() != lemma) lemmas.push_back(lemma);
    }
  }
}

std::vector<Index> CallGraph::sites_in(Index component) const {
  std::vector<Index> sites;
  for (const Index f : members_[component]) sites.insert(sites.end(), sites_of(f).begin(), sites_of(f).end());
  return sites;
}

}  // namespace descent

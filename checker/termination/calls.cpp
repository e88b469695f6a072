#include "descent/checker/termination/calls.hpp"

#include "descent/checker/base/cycles.hpp"
#include "descent/checker/termination/pairs.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent::checker {
namespace {

void by_pairs(Transitions& open, const Item& step, Theory& theory) {
  std::vector<Index> sites;
  for (const Transitions::Transition& each : std::exchange(open.all, {}))
    sites.insert(sites.end(), each.sites.begin(), each.sites.end());
  check_by_pairs(sites, step, theory,
                 [&](const std::vector<Index>& some, const Item& proof) { check_calls(some, proof, theory); });
}

using CallRule = void (*)(Transitions&, const Item&, Theory&);
const std::map<std::string, CallRule> rules{
    {"impossible", by_impossibility}, {"join", by_joining},     {"split", by_splitting},
    {"successions", by_successions},  {"graphs", by_graphs},    {"phase", by_phase},
    {"set", by_shrinking_set},        {"unroll", by_unrolling}, {"pairs", by_pairs}};

}  // namespace

Transitions::Transitions(const std::vector<Index>& sites, Theory& theory) {
  Numbering<Index> functions;
  for (const Index site : sites) {
    const Index from = functions.number(theory.program.sites[site].caller);
    const Index to = functions.number(theory.program.sites[site].callee);
    all.push_back(
        {theory.outline.site_names[site],
         from,
         to,
         theory.formulas.both(theory.call(site).condition, theory.invariant(theory.program.sites[site].caller)),
         theory.call(site).arguments,
         {site}});
  }
  for (const Index function : functions.keys()) nodes.push_back({theory.program.functions[function].name, function});
}

Directory Transitions::node_names() const {
  Directory directory("function or case");
  for (Index n = 0; n < nodes.size(); ++n) directory.add(nodes[n].name, n);
  return directory;
}

Directory Transitions::names() const {
  Directory directory("open call");
  for (Index t = 0; t < all.size(); ++t) directory.add(all[t].name, t);
  return directory;
}

void Transitions::keep(const std::vector<bool>& is_kept) {
  Index t = 0;
  for (Transition& each : std::exchange(all, {})) {
    if (is_kept[t++]) all.push_back(std::move(each));
  }
}

void Transitions::keep_cycles() {
  std::vector<Edge> edges;
  for (const Transition& each : all) edges.emplace_back(each.from, each.to);
  std::vector<bool> is_on_cycle(all.size());
  for (const std::vector<Index>& group : edges_on_cycles(edges)) {
    for (const Index t : group) is_on_cycle[t] = true;
  }
  keep(is_on_cycle);
}

void check_calls(const std::vector<Index>& sites, const Item& proof, Theory& theory) {
  Transitions open(sites, theory);
  for_each_step(proof, [&](const std::string& rule, const Item& step) {
    if (!rules.contains(rule)) throw Refusal("there is no such rule");
    require(theory.knows_calls || rule == "graphs" || rule == "impossible", "this rule cannot justify an equation");
    rules.at(rule)(open, step, theory);
  });
  open.keep_cycles();
  require(open.all.empty(), "a cycle of calls is left");
}

}  // namespace descent::checker

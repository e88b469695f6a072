#include "descent/checker/termination/pairs.hpp"

#include "descent/checker/rewriting/cases.hpp"
#include "descent/checker/rewriting/norm.hpp"

namespace descent::checker {

// Sound because: an infinite chain of calls is an infinite chain of pairs, which comes to stay in one of the open
// groups. A step lists a group of its own, and takes over those that are instances of it. Helpers do not call back into
// themselves, so a chain has infinitely many pairs with a site, and those are a chain of the program's calls.
void check_by_pairs(const std::vector<Index>& sites, const Item& proof, Theory& theory, const SiteCheck& check_sites) {
  if (sites.empty()) return;
  Rules system(theory.program, theory.outline, theory.program.sites[sites.front()].caller, theory.budget);
  const Succession succession(system);
  Pairs all = system.pairs;
  std::erase_if(all, [&](const Rule& pair) { return pair.site != no_index && !contains(sites, pair.site); });
  std::vector<Pairs> open = succession.cycles(all);

  for_each_step(proof, [&](const std::string& rule, const Item& step) {
    const Pairs group = system.read_pairs(step["group"]);
    std::erase_if(open, [&](const Pairs& pairs) {
      return std::all_of(pairs.begin(), pairs.end(),
                         [&](const Rule& pair) { return is_covered(pair, group, theory.budget); });
    });
    Pairs rest;
    if (rule == "norm") {
      rest = by_norm(group, step, system);
    } else if (rule == "narrow") {
      rest = by_narrowing(group, step, system);
    } else if (rule == "neighbours") {
      rest = by_neighbours(group, step, system, succession);
    } else if (rule == "calls") {
      std::vector<Index> used;
      for (const Rule& pair : group) {
        if (contains(sites, pair.site) && !contains(used, pair.site)) used.push_back(pair.site);
      }
      check_sites(used, step);
    } else {
      throw Refusal("there is no such rule");
    }
    for (Pairs& cycle : succession.cycles(rest)) open.push_back(std::move(cycle));
  });
  require(open.empty(), "a cycle of pairs is left");
}

}  // namespace descent::checker

#include "descent/checker/program/outline.hpp"

#include "descent/checker/base/cycles.hpp"

namespace descent::checker {

std::string name_of(const Constructor& constructor) {
  return constructor.name + "/" + std::to_string(constructor.arity);
}

Outline::Outline(const Program& program)
    : component_of(components_of(program.functions.size(), program.call_edges())),
      recursive_sites(program.functions.size()),

      deterministic_(program.functions.size(), true) {
  for (Index f = 0; f < program.functions.size(); ++f) functions.add(program.functions[f].name, f);
  for (Index c = program.is_rewrite_system() ? builtin_constructors : 0; c < program.constructors.size(); ++c)
    constructors.add(name_of(program.constructors[c]), c);
  std::vector<std::vector<Index>> callees(program.functions.size());
  std::vector<Index> calls_so_far(program.functions.size());
  for (Index site = 0; site < program.sites.size(); ++site) {
    const Index caller = program.sites[site].caller;
    const Index called = component_of[program.sites[site].callee];
    sites.add(site_names.emplace_back(program.functions[caller].name + "#" + std::to_string(++calls_so_far[caller])),
              site);
    called == component_of[caller] ? recursive_sites[called].push_back(site)
                                   : callees[component_of[caller]].push_back(called);
  }
  const std::vector<bool> overlaps = find_overlaps(program);
  for (Index f = 0; f < overlaps.size(); ++f)
    deterministic_[component_of[f]] = deterministic_[component_of[f]] && !overlaps[f];
  for (Index component = 0; component < callees.size(); ++component) {
    for (const Index callee : callees[component])
      deterministic_[component] = deterministic_[component] && deterministic_[callee];
  }
}

}  // namespace descent::checker

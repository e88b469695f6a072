#include "descent/analyzer/ladder/rations.hpp"

namespace descent {

std::uint64_t ration_for(Index component, Rung rung, const SymbolicProgram& symbolic, const AnalysisOptions& options,
                         Effort effort) {
  constexpr std::uint64_t plain_ration = 40'000'000;
  constexpr std::uint64_t calls_per_ration = 40;
  // Nobody types these, and they are harder.
  constexpr std::uint64_t times_for_rewrite_systems = 12;
  if (options.rung) return UINT64_MAX;
  std::uint64_t calls = 0;
  for (const Index function : symbolic.functions_of(component)) calls += symbolic.sites_of(function).size();
  const bool is_larger = powers_of(rung).beyond_graphs && symbolic.program().is_rewrite_system();
  return plain_ration * (is_larger ? times_for_rewrite_systems : 1) * (1 + calls / calls_per_ration) * options.effort /
         (effort == Effort::quick ? 2 : 1);
}

}  // namespace descent

#include "descent/analyzer/driver/rations.hpp"

namespace descent {
namespace {

bool has_stated_measure(Index component, const SymbolicProgram& symbolic) {
  return std::ranges::any_of(symbolic.program().hints, [&](const Hint& hint) {
    const bool is_measure = hint.kind == Hint::Kind::decreases || hint.kind == Hint::Kind::shrinks;
    return is_measure && symbolic.components().of[hint.owner] == component;
  });
}

std::uint64_t times_at_top_rung(Index component, const SymbolicProgram& symbolic) {
  // Nobody types these, and they are harder.
  constexpr std::uint64_t for_rewrite_systems = 12;
  // The author has asked for this proof, and a wrong measure must not starve the other searches.
  constexpr std::uint64_t for_stated_measures = 4;
  if (symbolic.program().is_rewrite_system()) return for_rewrite_systems;
  return has_stated_measure(component, symbolic) ? for_stated_measures : 1;
}

}  // namespace

std::uint64_t ration_for(Index component, Rung rung, const SymbolicProgram& symbolic, const AnalysisOptions& options,
                         Effort effort) {
  constexpr std::uint64_t plain_ration = 40'000'000;
  constexpr std::uint64_t calls_per_ration = 40;
  if (options.rung) return UINT64_MAX;
  std::uint64_t calls = 0;
  for (const Index function : symbolic.functions_of(component)) calls += symbolic.sites_of(function).size();
  const std::uint64_t times = powers_of(rung).beyond_graphs ? times_at_top_rung(component, symbolic) : 1;
  return plain_ration * times * (1 + calls / calls_per_ration) * options.effort / (effort == Effort::quick ? 2 : 1);
}

}  // namespace descent

#include "descent/analyzer/ladder/verdicts.hpp"

namespace descent {
namespace {

/// The run may stay for ever in a helper that is not proved, and then it has only that helper's costs.
Loop without_proved_helpers(Loop loop, const std::vector<bool>& terminates, const SymbolicProgram& symbolic) {
  const Program& program = symbolic.program();
  std::erase_if(loop.trusted_helpers, [&](Index helper) { return terminates[symbolic.components().of[helper]]; });
  if (loop.trusted_helpers.empty()) return loop;
  const std::vector<bool> reached = reachable(count_of(program.functions), program.call_edges(), loop.trusted_helpers);
  for (const CallSite& site : program.sites) {
    if (reached[site.caller] && program.functions[site.caller].clauses[site.clause].is_free) loop.has_cost = false;
  }
  return loop;
}

/// Counts the function that was added last.
void count_in_verdict(Analysis& analysis) {
  const FunctionAnalysis& result = analysis.functions.back();
  if (result.loop && (analysis.looping == no_index ||
                      (result.loop->has_cost && !analysis.functions[analysis.looping].loop->has_cost))) {
    analysis.looping = count_of(analysis.functions) - 1;
  }
  if (analysis.verdict != ProgramVerdict::loops && result.verdict != ProgramVerdict::terminates)
    analysis.verdict = result.verdict;
}

}  // namespace

Analysis open_analysis(const SymbolicProgram& symbolic, std::optional<Index> entry) {
  const std::vector<bool> in_scope = functions_in_scope(symbolic.program(), entry);
  Analysis analysis;
  analysis.recursions.reserve(symbolic.components().count);
  for (Index component = 0; component < symbolic.components().count; ++component) {
    const Index member = symbolic.functions_of(component).front();
    if (in_scope[member] && symbolic.is_recursive(member)) analysis.recursions.push_back({{}, component});
  }
  return analysis;
}

void draw_verdicts(Analysis& analysis, const std::map<Index, Loop>& loops, const SymbolicProgram& symbolic,
                   const AnalysisOptions& options) {
  const Program& program = symbolic.program();
  const StrongComponents& components = symbolic.components();
  std::vector<Index> recursion_of(components.count, no_index);
  for (Index r = 0; r < analysis.recursions.size(); ++r) recursion_of[analysis.recursions[r].component] = r;
  std::vector<Index> unproved_callee(components.count, no_index);
  std::vector<bool> terminates(components.count);
  for (Index component = 0; component < components.count; ++component) {
    for (const Index function : symbolic.functions_of(component)) {
      for (const Index site : symbolic.sites_of(function)) {
        const Index callee = program.sites[site].callee;
        if (components.of[callee] != component && !terminates[components.of[callee]])
          unproved_callee[component] = callee;
      }
    }
    const Index recursion = recursion_of[component];
    terminates[component] =
        unproved_callee[component] == no_index && (recursion == no_index || analysis.recursions[recursion].rung);
  }

  const std::vector<bool> in_scope = functions_in_scope(program, options.entry);
  analysis.verdict = ProgramVerdict::terminates;
  analysis.functions.reserve(program.functions.size());
  for (Index function = 0; function < program.functions.size(); ++function) {
    if (!in_scope[function]) continue;
    const Index component = components.of[function];
    FunctionAnalysis& result = analysis.functions.emplace_back(
        FunctionAnalysis{function, ProgramVerdict::unknown, recursion_of[component], unproved_callee[component]});
    if (const auto loop = loops.find(function); loop != loops.end()) {
      result.verdict = ProgramVerdict::loops;
      result.loop = without_proved_helpers(loop->second, terminates, symbolic);
    } else if (terminates[component]) {
      result.is_only_innermost = options.every_strategy && !symbolic.is_deterministic(function);
      if (!result.is_only_innermost) result.verdict = ProgramVerdict::terminates;
    }
    if (!options.entry || function == *options.entry) count_in_verdict(analysis);
  }
}

Analysis analysis_so_far(const SymbolicProgram& symbolic, const AnalysisOptions& options, Limit limit) {
  Analysis analysis = open_analysis(symbolic, options.entry);
  analysis.limit = limit;
  const std::lock_guard lock(options.progress->mutex);
  for (Recursion& recursion : analysis.recursions) {
    const auto proof = options.progress->proofs.find(recursion.component);
    if (proof != options.progress->proofs.end()) recursion.rung = proof->second;
  }
  draw_verdicts(analysis, options.progress->loops, symbolic, options);
  return analysis;
}

}  // namespace descent

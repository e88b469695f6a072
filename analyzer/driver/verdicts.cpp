#include "descent/analyzer/driver/verdicts.hpp"

namespace descent {
namespace {

/// The run may stay for ever in a helper that is not proved, and then it has only that helper's costs.
Loop without_proved_helpers(Loop loop, const std::vector<bool>& terminates, const CallGraph& calls) {
  const Program& program = calls.program();
  std::erase_if(loop.trusted_helpers, [&](Index helper) { return terminates[helper]; });
  if (loop.trusted_helpers.empty()) return loop;
  const std::vector<bool> reached = reachable(count_of(program.functions), program.call_edges(), loop.trusted_helpers);
  for (const CallSite& site : program.sites) {
    if (reached[site.caller] && program.functions[site.caller].clauses[site.clause].is_free) loop.has_cost = false;
  }
  return loop;
}

Index unproved_callee(Index component, const std::vector<bool>& terminates, const CallGraph& calls) {
  Index found = no_index;
  for (const Index function : calls.functions_of(component)) {
    for (const Index site : calls.sites_of(function)) {
      const Index callee = calls.program().sites[site].callee;
      if (calls.components().of[callee] != component && !terminates[callee]) found = callee;
    }
  }
  return found;
}

/// Marks the functions that are reached only from ones that terminate. For a hidden function those are the public ones;
/// for a public one, those that nothing outside their recursion calls.
std::vector<bool> safe_as_called(const std::vector<bool>& terminates, const CallGraph& calls,
                                 std::optional<Index> entry) {
  const Program& program = calls.program();
  const StrongComponents& components = calls.components();
  std::vector<bool> is_safe(terminates.size());
  if (program.is_rewrite_system() || !contains(terminates, false)) return is_safe;
  std::vector<bool> is_called(components.count);
  for (const CallSite& site : program.sites) {
    if (program.functions[site.caller].is_written() && components.of[site.caller] != components.of[site.callee])
      is_called[components.of[site.callee]] = true;
  }
  std::vector<Index> open_public;
  std::vector<Index> open_topmost;
  for (Index f = 0; f < terminates.size(); ++f) {
    if (terminates[f] || !program.functions[f].is_written() || is_hidden(program, f, entry)) continue;
    open_public.push_back(f);
    if (entry || !is_called[components.of[f]]) open_topmost.push_back(f);
  }
  const std::vector<bool> from_public = reachable(count_of(terminates), program.call_edges(), open_public);
  for (Index f = 0; f < terminates.size(); ++f) {
    if (from_public[f] && program.functions[f].is_unclear()) return is_safe;
  }
  const std::vector<bool> from_topmost = reachable(count_of(terminates), program.call_edges(), open_topmost);
  for (Index f = 0; f < terminates.size(); ++f)
    is_safe[f] = !(is_hidden(program, f, entry) ? from_public : from_topmost)[f];
  return is_safe;
}

/// For each component, an unclear function that it reaches.
std::vector<Index> unclear_callees(const CallGraph& calls) {
  const StrongComponents& components = calls.components();
  std::vector<Index> found(components.count, no_index);
  for (Index component = 0; component < components.count; ++component) {
    for (const Index function : calls.functions_of(component)) {
      if (calls.program().functions[function].is_unclear()) found[component] = function;
      for (const Index site : calls.sites_of(function))
        found[component] = std::min(found[component], found[components.of[calls.program().sites[site].callee]]);
    }
  }
  return found;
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

Analysis open_analysis(const CallGraph& calls, std::optional<Index> entry) {
  const std::vector<bool> in_scope = functions_in_scope(calls.program(), entry);
  Analysis analysis;
  analysis.recursions.reserve(calls.components().count);
  for (Index component = 0; component < calls.components().count; ++component) {
    const Index member = calls.functions_of(component).front();
    if (in_scope[member] && calls.is_recursive(member)) analysis.recursions.push_back({{}, component});
  }
  return analysis;
}

std::vector<bool> proved_components(const Analysis& analysis, const CallGraph& calls) {
  std::vector<bool> has_proof(calls.components().count);
  for (const Recursion& recursion : analysis.recursions) has_proof[recursion.component] = recursion.rung.has_value();
  return has_proof;
}

std::vector<bool> terminating_functions(const Analysis& analysis, const std::set<Index>& proved_by_contexts,
                                        const CallGraph& calls) {
  const StrongComponents& components = calls.components();
  const std::vector<bool> has_proof = proved_components(analysis, calls);
  std::vector<bool> terminates(calls.program().functions.size());
  for (Index component = 0; component < components.count; ++component) {
    const std::span<const Index> functions = calls.functions_of(component);
    const bool all_end = !calls.program().functions[functions.front()].is_unclear() &&
                         (has_proof[component] || !calls.is_recursive(functions.front())) &&
                         unproved_callee(component, terminates, calls) == no_index;
    for (const Index function : functions) terminates[function] = all_end || proved_by_contexts.contains(function);
  }
  return terminates;
}

void draw_verdicts(Analysis& analysis, const std::vector<bool>& terminates, const std::map<Index, Loop>& loops,
                   const CallGraph& calls, const AnalysisOptions& options) {
  const Program& program = calls.program();
  const StrongComponents& components = calls.components();
  std::vector<Index> recursion_of(components.count, no_index);
  for (Index r = 0; r < analysis.recursions.size(); ++r) recursion_of[analysis.recursions[r].component] = r;
  std::vector<Index> unproved;
  for (Index component = 0; component < components.count; ++component)
    unproved.push_back(unproved_callee(component, terminates, calls));
  const std::vector<bool> in_scope =
      options.reuse != nullptr ? options.reuse->is_wanted : functions_in_scope(program, options.entry);
  const std::vector<bool> is_safe = safe_as_called(terminates, calls, options.entry);
  const std::vector<Index> unclear = unclear_callees(calls);

  analysis.verdict = ProgramVerdict::terminates;
  analysis.functions.reserve(program.functions.size());
  for (Index function = 0; function < program.functions.size(); ++function) {
    if (!in_scope[function] || !program.functions[function].is_written()) continue;
    const Index component = components.of[function];
    const bool hidden = is_hidden(program, function, options.entry);
    FunctionAnalysis& result =
        analysis.functions.emplace_back(FunctionAnalysis{function, ProgramVerdict::unknown, recursion_of[component],
                                                         terminates[function] ? no_index : unproved[component]});
    result.is_hidden = hidden;
    result.is_as_called = hidden && !terminates[function];
    result.ends_as_called = !terminates[function] && is_safe[function];
    if (hidden && result.ends_as_called) {
      result.verdict = ProgramVerdict::terminates;
      result.unproved_callee = no_index;
    } else if (const auto loop = loops.find(function); loop != loops.end()) {
      result.verdict = ProgramVerdict::loops;
      result.loop = without_proved_helpers(loop->second, terminates, calls);
    } else if (terminates[function]) {
      result.is_only_innermost = options.every_strategy && !calls.is_deterministic(function);
      if (!result.is_only_innermost) result.verdict = ProgramVerdict::terminates;
    }
    if (result.verdict == ProgramVerdict::unknown) result.unclear_callee = unclear[component];
    if (options.entry ? function == *options.entry : !hidden) count_in_verdict(analysis);
  }
}

Analysis analysis_so_far(const CallGraph& calls, const AnalysisOptions& options, Limit limit) {
  Analysis analysis = open_analysis(calls, options.entry);
  analysis.limit = limit;
  const std::lock_guard lock(options.progress->mutex);
  for (Recursion& recursion : analysis.recursions) {
    const auto proof = options.progress->proofs.find(recursion.component);
    if (proof != options.progress->proofs.end()) recursion.rung = proof->second;
  }
  draw_verdicts(analysis, terminating_functions(analysis, options.progress->proved_by_contexts, calls),
                options.progress->loops, calls, options);
  return analysis;
}

std::vector<const Context*> contexts_in_use(const Analysis& analysis) {
  std::vector<const Context*> used;
  std::set<Index> seen;
  const auto add = [&](Index index) {
    if (analysis.contexts[index].is_proved && seen.insert(index).second) used.push_back(&analysis.contexts[index]);
  };
  for (const auto& entry : analysis.own_contexts) add(entry.second);
  for (std::size_t next = 0; next < used.size(); ++next) {
    for (const auto& entry : used[next]->callees) std::for_each(entry.second.begin(), entry.second.end(), add);
  }
  return used;
}

}  // namespace descent

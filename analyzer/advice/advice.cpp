#include "descent/analyzer/advice/advice.hpp"

#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

constexpr std::size_t most_open_calls = 6;
constexpr std::size_t most_open_recursions = 20;

void add_rankings(std::optional<Proof>& proof, Budget& budget) {
  if (!proof) return;
  for_each<ByGraphs>(*proof, [&](ByGraphs& step) {
    if (!step.anchors)
      step.ranking = find_ranking(project(step.abstraction.problem, projection_of(step.abstraction.rung), budget),
                                  nullptr, budget);
  });
}

void add_uses(Advice& advice, const Analysis& analysis, Terms& terms) {
  for (const Context* context : contexts_in_use(analysis)) {
    if (context->closed_call) advice.uses[context->closed_call->function].push_back({context, {}});
    for (const auto& [function, statements] : context->invariants.value_or(Invariants()))
      advice.uses[function].push_back({context, condition_text(terms.all(statements), function, terms)});
  }
}

void describe_proofs(Advice& advice, Analysis& analysis, Abstractor& abstractor) {
  add_uses(advice, analysis, abstractor.terms());
  for (Recursion& recursion : analysis.recursions) add_rankings(recursion.proof, abstractor.budget());
  for (Context& context : analysis.contexts) add_rankings(context.proof, abstractor.budget());
}

/// If only some calls of the recursion count, that is a context in which it has failed.
const Workspace& failed_attempt(const Analysis& analysis, const FunctionAnalysis& result) {
  const Recursion& recursion = analysis.recursions[result.recursion];
  for (const Context& context : analysis.contexts) {
    if (result.is_as_called && context.component == recursion.component && !context.proof &&
        !context.open_sites.empty())
      return context;
  }
  return recursion;
}

void add_open_calls(Advice& advice, const Analysis& analysis, Abstractor& abstractor) {
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.verdict != ProgramVerdict::unknown || result.recursion == no_index ||
        advice.open_calls.contains(result.recursion))
      continue;
    const Recursion& recursion = analysis.recursions[result.recursion];
    if (recursion.rung || !recursion.is_exhausted || advice.open_calls.size() == most_open_recursions) continue;
    const Workspace& attempt = failed_attempt(analysis, result);
    std::vector<Advice::OpenCall> calls;
    for (const Index site : attempt.open_sites) {
      if (calls.size() < most_open_calls)
        calls.push_back({site, fates_in(attempt.step(site, abstractor.symbolic()), abstractor)});
    }
    if (!calls.empty()) advice.open_calls[result.recursion] = std::move(calls);
  }
}

std::map<Index, HintFinding> hints_to_judge(const Analysis& analysis, const Program& program) {
  std::set<Index> owners{no_index};
  for (const FunctionAnalysis& result : analysis.functions) {
    if (program.functions[result.function].role != Function::Role::copy) owners.insert(owners.end(), result.function);
  }
  std::map<Index, HintFinding> hints;
  for (Index h = 0; h < program.hints.size(); ++h) {
    if (owners.contains(program.hints[h].owner)) hints.try_emplace(h);
  }
  return hints;
}

}  // namespace

Advice advise_on_proofs(Analysis& analysis, Abstractor& abstractor) {
  Advice advice;
  describe_proofs(advice, analysis, abstractor);
  return advice;
}

Advice advise(Analysis& analysis, Abstractor& abstractor) {
  Advice advice;
  advice.contracts = contracts_to_check(analysis, abstractor.program());
  advice.hints = hints_to_judge(analysis, abstractor.program());
  try {
    describe_proofs(advice, analysis, abstractor);
    add_open_calls(advice, analysis, abstractor);
    for (auto& [hint, finding] : advice.hints) finding = judge_hint(hint, analysis, abstractor);
    check_contracts(advice.contracts, analysis, abstractor);
    if (!analysis.recursions.empty() && analysis.recursions.front().is_exhausted)
      suggest_contracts(advice.suggestions, analysis, abstractor);
  } catch (const LimitReached& reached) {
    if (reached.limit() == Limit::cancelled) analysis.limit = Limit::cancelled;
  }
  return advice;
}

}  // namespace descent

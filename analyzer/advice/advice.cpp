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

/// A bound reads any value but an integer as 0, so that of a list would mislead. Nor is it news that a list is no
/// number. Tests that only rule out constructors come last.
std::vector<Term> worth_telling(std::vector<Term> statements, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  const Term all = terms.all(statements);
  statements = terms.conjuncts(all);
  const auto is_no_number = [&](Term value) {
    return terms[value].op < Op::integer &&
           Prover(reasoner.smt(), terms).proves(terms.implies(all, terms.negation(terms.is_integer(value))));
  };
  std::erase_if(statements, [&](Term statement) {
    bool misleads = false;
    terms.walk({statement}, [&](Term part) {
      const Node& node = terms[part];
      if (node.op == Op::at_most || (node.op >= Op::add && node.op <= Op::modulo))
        misleads = misleads || std::any_of(node.operands.begin(), node.operands.end(), is_no_number);
      return !misleads;
    });
    return misleads;
  });
  std::stable_partition(statements.begin(), statements.end(), [&](Term statement) {
    return terms[statement].op != Op::negation || terms[terms[statement].operands[0]].op != Op::is_constructor;
  });
  return statements;
}

void add_uses(Advice& advice, const Analysis& analysis, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  for (const Context* context : contexts_in_use(analysis)) {
    if (context->closed_call) advice.uses[context->closed_call->function].push_back({context, {}});
    for (const auto& [function, statements] : context->invariants.value_or(Invariants())) {
      // The budget may end here, and must not leave the function an empty list.
      std::string text = condition_text(terms.all(worth_telling(statements, reasoner)), function, terms);
      advice.uses[function].push_back({context, std::move(text)});
    }
  }
}

void describe_proofs(Advice& advice, Analysis& analysis, Reasoner& reasoner) {
  add_uses(advice, analysis, reasoner);
  for (Recursion& recursion : analysis.recursions) add_rankings(recursion.proof, reasoner.budget());
  for (Context& context : analysis.contexts) add_rankings(context.proof, reasoner.budget());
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

/// A dispatcher only passes on what a written call has given it.
std::vector<Index> as_written(const std::vector<Index>& sites, const Program& program) {
  std::vector<Index> written = sites;
  std::erase_if(written, [&](Index site) { return program.functions[program.sites[site].caller].is_dispatcher; });
  return written.empty() ? sites : written;
}

void add_open_calls(Advice& advice, const Analysis& analysis, Reasoner& reasoner) {
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.verdict != ProgramVerdict::unknown || result.recursion == no_index ||
        advice.open_calls.contains(result.recursion))
      continue;
    const Recursion& recursion = analysis.recursions[result.recursion];
    if (recursion.rung || !recursion.is_exhausted || advice.open_calls.size() == most_open_recursions) continue;
    const Workspace& attempt = failed_attempt(analysis, result);
    // What happens in one of several contexts must not be said of the call as such.
    const bool is_only_case = std::ranges::count(analysis.contexts, recursion.component, &Context::component) == 1;
    const Workspace& common = is_only_case ? attempt : recursion;
    std::vector<Advice::OpenCall> calls;
    for (const Index site : as_written(attempt.open_sites, reasoner.program())) {
      if (calls.size() < most_open_calls)
        calls.push_back({site, fates_in(common.step(site, reasoner.symbolic()), reasoner)});
    }
    if (calls.empty()) continue;
    advice.open_calls[result.recursion] = std::move(calls);
    if (std::optional<Gap> gap = gap_in(attempt, result, analysis, reasoner))
      advice.gaps[result.recursion] = std::move(*gap);
  }
}

}  // namespace

Advice advise_on_proofs(Analysis& analysis, Reasoner& reasoner) {
  Advice advice;
  describe_proofs(advice, analysis, reasoner);
  return advice;
}

Advice advise(Analysis& analysis, Reasoner& reasoner, const AnalysisOptions& options) {
  Advice advice;
  advice.contracts = contracts_to_check(analysis, reasoner.program());
  advice.hints = hints_to_judge(analysis, reasoner.program());
  try {
    describe_proofs(advice, analysis, reasoner);
    add_open_calls(advice, analysis, reasoner);
    advice.is_judged = !options.rung || powers_of(*options.rung).beyond_graphs;
    if (!advice.is_judged) return advice;
    judge_hints(advice.hints, analysis, options, reasoner);
    check_contracts(advice.contracts, analysis, options, reasoner);
    find_failing_functions(advice.failures, analysis, reasoner);
    std::erase_if(advice.failures, [&](const auto& entry) {
      return advice.contracts.contains(entry.first) &&
             advice.contracts.at(entry.first).status == ContractFinding::Status::broken;
    });
    if (!analysis.recursions.empty() && analysis.recursions.front().is_exhausted)
      suggest_contracts(advice.suggestions, analysis, options.threads, reasoner);
  } catch (const LimitReached& reached) {
    if (!analysis.limit || reached.limit() == Limit::cancelled) analysis.limit = reached.limit();
  }
  return advice;
}

}  // namespace descent

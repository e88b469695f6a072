#include "descent/analyzer/driver/contexts.hpp"

#include "descent/analyzer/driver/strategy.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"
#include "descent/model/interpreter.hpp"

namespace descent {
namespace {

constexpr std::uint64_t fuel_for_closed_calls = 1'000'000;
constexpr std::size_t most_cases = 4;
constexpr std::size_t contexts_per_function = 8;
constexpr std::size_t spare_contexts = 100;

/// An argument that is chosen between constants tends to need an invariant of its own for each.
std::vector<Step> cases_of(const Step& step, Terms& terms) {
  std::vector<Step> cases{step};
  std::set<Term> tests;
  terms.walk(step.arguments, [&](Term term) {
    const Node& node = terms[term];
    const auto is_constant = [&](Term branch) {
      return terms.literal(branch) != nullptr || terms[branch].op == Op::construct;
    };
    if (node.op != Op::choice || !is_constant(node.operands[1]) || 2 * cases.size() > most_cases ||
        !tests.insert(node.operands[0]).second)
      return node.op == Op::construct;
    for (const Step& whole : std::exchange(cases, {})) {
      for (const bool holds : {true, false}) cases.push_back(half_of(whole, node.operands[0], holds, terms));
    }
    return true;
  });
  return cases;
}

}  // namespace

Index ContextSearch::prove(Index function, const std::vector<Term>& contract, Effort effort) {
  Terms& terms = symbolic_.terms();
  const Step entry = entry_to(function, terms.all(contract), terms);
  if (const std::optional<Index> closed = by_running(entry)) return *closed;
  const Index index = context_with(infer_invariants(reasoner_, definitions_, entry, contract), entry);
  settle(index, effort);
  return index;
}

Index ContextSearch::context_with(Invariants invariants, const Step& entry) {
  const auto [known, is_new] = numbers_.try_emplace(invariants, count_of(contexts));
  if (is_new)
    contexts.push_back({{.invariants = std::move(invariants)}, symbolic_.components().of[entry.to], entry.from});
  return known->second;
}

std::optional<Index> ContextSearch::by_running(const Step& step) {
  Terms& terms = symbolic_.terms();
  bool is_closed = true;
  terms.walk(step.arguments, [&](Term term) {
    return is_closed = is_closed && (terms[term].op == Op::construct || terms[term].op == Op::integer);
  });
  if (!is_closed) return std::nullopt;
  const auto [known, is_new] = runs_.try_emplace({step.to, step.arguments});
  if (!is_new) return known->second;
  Invocation call{step.to, {}};
  for (const Term argument : step.arguments) call.arguments.push_back(Evaluation(terms, {})(argument));
  try {
    const RunOptions options{.fuel = fuel_for_closed_calls, .largest_number_bytes = 1024};
    const RunResult result = run(terms.program(), call, options, terms.budget());
    if (result.end == RunResult::End::out_of_fuel || result.has_chosen) return std::nullopt;
  } catch (const LimitReached&) {
    terms.budget().check();  // If the budget is not spent, it was a number too large to compute.
    return std::nullopt;
  }
  contexts.push_back({{}, symbolic_.components().of[step.to], step.from, std::move(call)});
  contexts.back().is_proved = true;
  return known->second = count_of(contexts) - 1;
}

bool ContextSearch::settle(Index index, Effort effort) {
  Context& context = contexts[index];
  if (context.is_proved || context.effort_tried >= effort) return context.is_proved;
  if (symbolic_.program().functions[symbolic_.functions_of(context.component).front()].is_unclear()) return false;
  const bool has_proof = prove_own_recursion(context, effort);
  context.effort_tried = effort;
  if (!has_proof) return false;
  for (const Index function : symbolic_.functions_of(context.component)) {
    for (const Index site : symbolic_.sites_of(function)) {
      if (!prove_call(context, site, effort)) return false;
    }
  }
  return context.is_proved = true;
}

bool ContextSearch::prove_own_recursion(Context& context, Effort effort) {
  const std::span<const Index> functions = symbolic_.functions_of(context.component);
  if (context.proof || !symbolic_.is_recursive(functions.front()) || known_.has_proof(context.component)) return true;
  const Invariants& invariants = context.invariants.value();
  const auto says_nothing = [](const auto& entry) { return entry.second.empty(); };
  if (invariants.size() == functions.size() && std::all_of(invariants.begin(), invariants.end(), says_nothing))
    return false;  // The ladder has tried that.
  for (const auto& [rung, name] : rung_names) {
    const bool is_wanted =
        rung_ ? rung == *rung_ || (rung == Rung::measures && *rung_ == Rung::norms) : powers_of(rung).conditions;
    if (!is_wanted || (context.effort_tried && !powers_of(rung).beyond_graphs)) continue;
    Attempt attempt{reasoner_, context, rung, solver_, effort};
    context.proof = prove_recursion(context.component, attempt);
    if (!context.proof) continue;
    context.rung = rung_.value_or(rung);
    return true;
  }
  return false;
}

bool ContextSearch::prove_call(Context& context, Index site, Effort effort) {
  const Step step = context.step(site, symbolic_);
  if (symbolic_.components().of[step.to] == context.component || known_.terminates(step.to)) return true;
  std::vector<Index>& callees = context.callees[site] = {};
  if (const std::optional<Index> closed = by_running(step)) {
    callees = {*closed};
    return true;
  }
  for (const Step& each : cases_of(step, symbolic_.terms())) {
    if (contexts.size() > spare_contexts + contexts_per_function * symbolic_.program().functions.size()) return false;
    const auto [known, is_new] = inferred_.try_emplace({each.to, each.condition, each.arguments});
    if (is_new) known->second = infer_invariants(reasoner_, definitions_, each);
    if (!known->second.empty() && !settle(callees.emplace_back(context_with(known->second, each)), effort))
      return false;
  }
  return true;
}

}  // namespace descent

#include "descent/analyzer/claims/call_judge.hpp"

#include "descent/analyzer/facts/rations.hpp"
#include "descent/analyzer/inputs/trials.hpp"
#include "descent/analyzer/inputs/typed_values.hpp"
#include "descent/analyzer/inquiry/inquiry.hpp"

namespace descent {
namespace {

// The first runs come before the costly proofs, and refute nearly all that is false.
constexpr std::size_t first_runs = 400;
constexpr std::size_t last_runs = 4000;
constexpr std::uint64_t fuel_for_small_call = 600;
/// A model may have large numbers, which helpers count down before the call is reached.
constexpr std::uint64_t fuel_for_model = 50'000;
/// More callers of a private function would find no more.
constexpr std::size_t most_public_callers = 6;

class StackWatch : public RunObserver {
 public:
  explicit StackWatch(const CallJudge::Sought& sought) : sought_(sought) {}

  bool enter(Index site, const Invocation& call) override {
    stack.push_back({site, call});
    found = sought_(stack);
    return !found;
  }
  void leave(const Value& /*result*/) override { stack.pop_back(); }

  std::vector<CallJudge::Frame> stack;
  std::optional<std::size_t> found;

 private:
  const CallJudge::Sought& sought_;
};

}  // namespace

Term at_call(Index site, Term claim, SymbolicProgram& symbolic) {
  const Step& step = symbolic.step(site);
  std::vector<Term> values = symbolic.parameters_of(step.from);
  values.insert(values.end(), step.arguments.begin(), step.arguments.end());
  return Substitution(symbolic.terms(), values)(claim);
}

CallJudge::CallJudge(Reasoner& reasoner, const AnalysisOptions& options)
    : reasoner_(reasoner), program_(reasoner.program()), terms_(reasoner.terms()), options_(options) {
  options_.rung.reset();
  for (Index f = 0; f < program_.functions.size(); ++f) {
    if (program_.functions[f].is_written() && !is_hidden(program_, f, options.entry)) public_functions_.push_back(f);
  }
}

Term CallJudge::after(Index site, Term of_callee) {
  const Index first = program_.functions[program_.sites[site].caller].arity();
  const std::vector<Term> all = terms_.parameters(first + program_.functions[program_.sites[site].callee].arity());
  return Substitution(terms_, {all.begin() + first, all.end()})(of_callee);
}

bool CallJudge::follows(Index site, Term claim, Rung rung) {
  const Smt::Ration ration(reasoner_.smt(), rations::attempt * options_.effort);
  const Step& step = reasoner_.symbolic().step(site);
  const std::unique_ptr<Prover> prover = reasoner_.prover(knowledge_of(rung), step.condition);
  // What is known of an argument's size may say when its call returns, and so bear on a claim about the others.
  for (const Term argument : step.arguments) {
    if (powers_of(rung).results && terms_.has_result(argument))
      prover->mention(terms_.less(terms_.integer(1), terms_.size(argument)));
  }
  return prover->proves(at_call(site, claim, reasoner_.symbolic()));
}

bool CallJudge::proves_after_inquiry(Index site, Term claim) {
  if (program_.is_rewrite_system()) return false;
  const Step& step = reasoner_.symbolic().step(site);
  {
    const Smt::Ration ration(reasoner_.smt(), rations::inquiry * options_.effort);
    if (!Inquiry(reasoner_).ask(step.from, step.condition, at_call(site, claim, reasoner_.symbolic())).holds)
      return false;
  }
  return proves_at(site, claim, Rung::norms);
}

bool CallJudge::proves_at(Index site, Term claim, Rung rung) {
  if (!follows(site, claim, rung)) return false;
  proved_.push_back({site, claim, rung});
  return true;
}

bool CallJudge::proves(Index site, Term claim) {
  return proves_at(site, claim, Rung::mcs) || proves_at(site, claim, Rung::measures);
}

Judgement CallJudge::judge(Index site, Term claim) {
  if (proves_at(site, claim, Rung::mcs)) return {true};
  const Sought breach = [&](const std::vector<Frame>& stack) -> std::optional<std::size_t> {
    if (stack.size() < 2 || stack.back().site != site) return std::nullopt;
    const Invocation& callee = stack.back().call;
    const Invocation& caller = stack[stack.size() - 2].call;
    if (!is_printable(caller) || !is_printable(callee)) return std::nullopt;
    std::vector<Value> values = caller.arguments;
    values.insert(values.end(), callee.arguments.begin(), callee.arguments.end());
    const bool is_false = Evaluation(terms_, values).plainly_holds(terms_.negation(claim));
    return is_false ? std::optional(stack.size() - 2) : std::nullopt;
  };
  const Index caller = program_.sites[site].caller;
  if (std::optional<RealCall> found = find_in_runs(caller, breach, first_runs)) return {false, std::move(found)};
  if (proves_at(site, claim, Rung::measures) || proves_at(site, claim, Rung::norms)) return {true};
  if (std::optional<RealCall> found = find_by_model(site, claim, breach)) return {false, std::move(found)};
  if (!invariants_) learn_from_analysis();
  const Term as_called = terms_.implies(invariant_of(caller), claim);
  if (proves_at(site, as_called, Rung::norms)) return {true};
  if (std::optional<RealCall> found = find_in_runs(caller, breach, last_runs * options_.effort))
    return {false, std::move(found)};
  return {proves_after_inquiry(site, as_called)};
}

std::optional<RealCall> CallJudge::watch(const Invocation& start, const Sought& sought, std::uint64_t fuel) {
  if (!is_well_sorted(start, program_) || !is_printable(start)) return std::nullopt;
  StackWatch seen(sought);
  static_cast<void>(trial(start, terms_, &seen, fuel));
  if (!seen.found) return std::nullopt;
  const Invocation& caller = seen.stack[*seen.found].call;
  const bool can_be_made = contains(public_functions_, caller.function) && is_well_sorted(caller, program_);
  return RealCall{can_be_made ? caller : start, caller, seen.stack.back().call};
}

std::vector<Index> CallJudge::starts_for(Index function) const {
  if (contains(public_functions_, function)) return {function};
  const std::vector<bool> leads_to_it = reaching(count_of(program_.functions), program_.call_edges(), {function});
  std::vector<Index> starts;
  for (const Index f : public_functions_) {
    if (leads_to_it[f] && starts.size() < most_public_callers) starts.push_back(f);
  }
  return starts.empty() ? std::vector{function} : starts;
}

std::optional<RealCall> CallJudge::find_in_runs(Index function, const Sought& sought, std::size_t runs) {
  for (const Index start : starts_for(function)) {
    for (const Invocation& call : trial_calls(reasoner_.symbolic(), start, runs)) {
      if (std::optional<RealCall> found = watch(call, sought, fuel_for_small_call)) return found;
    }
  }
  return std::nullopt;
}

std::optional<RealCall> CallJudge::find_by_model(Index site, Term claim, const Sought& sought) {
  SymbolicProgram& symbolic = reasoner_.symbolic();
  const Step& step = symbolic.step(site);
  if (starts_for(step.from) != std::vector{step.from}) return std::nullopt;
  const Smt::Ration ration(reasoner_.smt(), rations::attempt * options_.effort);
  const Term fails = terms_.both(step.condition, terms_.negation(at_call(site, claim, symbolic)));
  const std::optional<std::vector<Value>> model =
      reasoner_.prover(knowledge_of(Rung::sizes), fails)->example(program_.functions[step.from].arity());
  if (!model) return std::nullopt;
  // A model leaves 0 wherever nothing is tested, but a reader expects proper lists.
  Invocation proper{step.from, *model};
  for (Index p = 0; p < model->size() && !program_.is_rewrite_system(); ++p)
    proper.arguments[p] = repaired(proper.arguments[p], symbolic.type_of(step.from).parameters[p], program_);
  const std::optional<RealCall> found = watch(proper, sought, fuel_for_model);
  return found ? found : watch({step.from, *model}, sought, fuel_for_model);
}

Term CallJudge::invariant_of(Index function) {
  const auto found = invariants_->find(function);
  return found == invariants_->end() ? Terms::always : found->second;
}

// The analysis leaves its lessons with the reasoner. Its contexts only suggest the invariants, which are kept if every
// call that a public function can reach preserves them.
void CallJudge::learn_from_analysis() {
  std::map<Index, Term>& invariants = invariants_.emplace();
  const Analysis analysis = analyse(reasoner_, options_);
  if (analysis.limit) throw LimitReached(*analysis.limit);
  for (const Context* context : contexts_in_use(analysis)) {
    for (const auto& [function, statements] : context->invariants.value_or(Invariants())) {
      if (contains(public_functions_, function)) continue;
      Term& known = invariants.try_emplace(function, Terms::never).first->second;
      known = terms_.either(known, terms_.all(statements));
    }
  }
  const std::vector<bool> is_reached =
      reachable(count_of(program_.functions), program_.call_edges(), public_functions_);
  std::vector<ProvedClaim> preserved;
  for (std::size_t before = SIZE_MAX; std::exchange(before, invariants.size()) != invariants.size();) {
    preserved.clear();
    for (Index site = 0; site < program_.sites.size(); ++site) {
      const CallSite& call = program_.sites[site];
      if (!is_reached[call.caller] || !invariants.contains(call.callee)) continue;
      preserved.push_back(
          {site, terms_.implies(invariant_of(call.caller), after(site, invariant_of(call.callee))), Rung::norms});
      if (!follows(site, preserved.back().formula, Rung::norms)) invariants.erase(call.callee);
    }
  }
  proved_.insert(proved_.end(), preserved.begin(), preserved.end());
}

}  // namespace descent

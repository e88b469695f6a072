#include "descent/analyzer/advice/contracts.hpp"

#include "descent/analyzer/inputs/trials.hpp"

namespace descent {
namespace {

constexpr Index most_functions_to_search = 30;
constexpr std::size_t calls_to_try = 200;
constexpr Index contexts_per_function = 12;

/// Marks the functions that can reach one of these.
std::vector<bool> callers_of(const std::vector<Index>& functions, const Program& program) {
  std::vector<Edge> edges = program.call_edges();
  for (auto& [from, to] : edges) std::swap(from, to);
  return reachable(count_of(program.functions), edges, functions);
}

/// Keeps the calls that have been entered and have not returned.
class EntryWatch : public RunObserver {
 public:
  bool enter(Index /*site*/, const Invocation& call) override {
    waiting.push_back(call);
    return true;
  }
  void leave(const Value& /*result*/) override { waiting.pop_back(); }

  std::vector<Invocation> waiting;
};

class ContractCheck {
 public:
  ContractCheck(Analysis& analysis, Reasoner& reasoner)
      : analysis_(analysis),
        reasoner_(reasoner),
        symbolic_(reasoner.symbolic()),
        terms_(reasoner.terms()),
        program_(reasoner.program()) {}

  void check(std::map<Index, ContractFinding>& findings) {
    std::vector<Index> functions;
    for (const auto& entry : findings) functions.push_back(entry.first);
    const std::vector<bool> is_reached = reachable(count_of(program_.functions), program_.call_edges(), functions);
    std::vector<Index> doubtful;
    for (Index site = 0; site < program_.sites.size(); ++site) {
      const CallSite& call = program_.sites[site];
      if (is_reached[call.caller] && program_.functions[call.callee].has_contract() && !is_kept(symbolic_.step(site))) {
        doubtful.push_back(call.caller);
        doubtful_sites_.insert(site);
      }
    }
    is_doubtful_ = callers_of(doubtful, program_);
    for (auto& [function, finding] : findings)
      finding.status = is_doubtful_[function] ? ContractFinding::Status::unknown : ContractFinding::Status::kept;
    Index searched = 0;
    for (const FunctionAnalysis& result : analysis_.functions) {
      if (result.is_hidden || !findings.contains(result.function) || !is_doubtful_[result.function] ||
          ++searched > most_functions_to_search)
        continue;
      contexts_left_ = contexts_per_function;
      ContractFinding& finding = findings.at(result.function);
      if (!find_break(result.function, finding) && all_kept_from(entry_to(result.function, Terms::always, terms_)))
        finding.status = ContractFinding::Status::kept;
    }
    judge_hidden(findings);
  }

 private:
  /// One keeps the contracts if all the public functions that reach it, or a copy of it, do.
  void judge_hidden(std::map<Index, ContractFinding>& findings) const {
    std::vector<Index> open;
    for (const FunctionAnalysis& result : analysis_.functions) {
      const auto finding = findings.find(result.function);
      if (!result.is_hidden && finding != findings.end() && finding->second.status != ContractFinding::Status::kept)
        open.push_back(result.function);
    }
    const std::vector<bool> is_reached = reachable(count_of(program_.functions), program_.call_edges(), open);
    std::set<Index> places_in_doubt;
    for (Index f = 0; f < is_reached.size(); ++f) {
      if (is_reached[f] && is_doubtful_[f]) places_in_doubt.insert(program_.functions[f].span.begin);
    }
    for (const FunctionAnalysis& result : analysis_.functions) {
      if (!result.is_hidden || !findings.contains(result.function) || !is_doubtful_[result.function]) continue;
      ContractFinding& finding = findings.at(result.function);
      if (breaks_on_the_way_.contains(result.function)) finding = breaks_on_the_way_.at(result.function);
      if (!places_in_doubt.contains(program_.functions[result.function].span.begin))
        finding.status = ContractFinding::Status::kept;
      finding.is_as_called = true;
    }
  }

  /// A call in a requirement that does not return breaks no contract, so its result may be taken as anything.
  Term requirement_of(const Step& step) {
    return Substitution(terms_, step.arguments)(assuming_returns(symbolic_.contract(step.to), terms_));
  }

  bool is_kept(const Step& step) {
    const Term claim = terms_.implies(step.reached, requirement_of(step));
    if (const auto known = proved_.find(claim); known != proved_.end()) return known->second;
    bool holds = claim == Terms::always || Prover(reasoner_.smt(), terms_).proves(claim);
    for (const Rung rung : {Rung::measures, Rung::norms}) {
      if (holds || !terms_.has_result(claim)) break;
      if (powers_of(rung).beyond_graphs) definitions_of(analysis_, reasoner_).admit(requirement_of(step));
      holds = reasoner_.prover_for({claim}, rung)->proves(claim);
    }
    return proved_[claim] = holds;
  }

  /// By the invariants that hold from the step onwards.
  bool all_kept_from(const Step& entry) {
    if (contexts_left_ == 0) return false;
    --contexts_left_;
    const Invariants invariants = infer_invariants(reasoner_, definitions_of(analysis_, reasoner_), entry);
    for (const auto& each : invariants) {
      for (const Index site : symbolic_.sites_of(each.first)) {
        const Step step = step_under(invariants, site, symbolic_);
        const bool leaves = symbolic_.components().of[step.to] != symbolic_.components().of[step.from];
        if ((doubtful_sites_.contains(site) && !is_kept(step)) ||
            (leaves && is_doubtful_[step.to] && !all_kept_from(step)))
          return false;
      }
    }
    return true;
  }

  bool breaks(const Invocation& call, ContractFinding& finding) {
    EntryWatch watch;
    const RunResult result = trial(call, terms_, &watch);
    if (result.end != RunResult::End::error || !result.error.breaks_contract) return false;
    // A `nat` is tested before the callee is entered, and any other contract after.
    if (!watch.waiting.empty() && is_in_head(result.error.span, watch.waiting.back().function))
      watch.waiting.pop_back();
    if (watch.waiting.empty()) return false;
    finding = {ContractFinding::Status::broken, call, result.error};
    for (const Invocation& each : watch.waiting) {
      if (is_printable(each))
        breaks_on_the_way_.try_emplace(each.function, ContractFinding{finding.status, each, result.error});
    }
    return true;
  }

  [[nodiscard]] bool is_in_head(Span span, Index function) const {
    const Index body = program_.functions[function].checked_body;
    return body != no_index && span.end <= program_.expressions[body].span.begin;
  }

  bool find_break(Index function, ContractFinding& finding) {
    for (const Invocation& call : trial_calls(symbolic_, function, calls_to_try)) {
      if (breaks(call, finding)) return true;
    }
    for (const Index site : symbolic_.sites_of(function)) {
      if (!doubtful_sites_.contains(site)) continue;
      const Term goes_wrong =
          terms_.both(symbolic_.step(site).reached, terms_.negation(requirement_of(symbolic_.step(site))));
      const std::unique_ptr<Prover> prover = reasoner_.prover_for({goes_wrong}, Rung::sizes);
      prover->assume(goes_wrong);
      const std::optional<std::vector<Value>> arguments = prover->example(program_.functions[function].arity());
      if (arguments && breaks({function, *arguments}, finding)) return true;
    }
    return false;
  }

  Analysis& analysis_;
  Reasoner& reasoner_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
  const Program& program_;
  std::map<Term, bool> proved_;
  /// The calls that may break a contract on some arguments, and the functions that reach them.
  std::set<Index> doubtful_sites_;
  std::vector<bool> is_doubtful_;
  /// For functions that a breaking run has gone through: their call in it.
  std::map<Index, ContractFinding> breaks_on_the_way_;
  Index contexts_left_ = 0;
};

}  // namespace

std::map<Index, ContractFinding> contracts_to_check(const Analysis& analysis, const Program& program) {
  std::vector<Index> callers;
  for (const CallSite& site : program.sites) {
    if (program.functions[site.callee].has_contract()) callers.push_back(site.caller);
  }
  const std::vector<bool> reaches = callers_of(callers, program);
  std::map<Index, ContractFinding> findings;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (reaches[result.function] && !program.functions[result.function].spelling)
      findings.try_emplace(findings.end(), result.function);
  }
  return findings;
}

void check_contracts(std::map<Index, ContractFinding>& findings, Analysis& analysis, Reasoner& reasoner) {
  if (!findings.empty()) ContractCheck(analysis, reasoner).check(findings);
}

}  // namespace descent

#include "descent/analyzer/advice/contracts.hpp"

#include "descent/analyzer/advice/keeping.hpp"
#include "descent/analyzer/driver/errands.hpp"
#include "descent/analyzer/facts/rations.hpp"

namespace descent {
namespace {

using Status = ContractFinding::Status;

/// Each search takes up to a ration. With more functions in doubt, the first few say what is wrong.
constexpr std::size_t most_searches = 200;

/// Marks the functions that can reach one of these.
std::vector<bool> callers_of(const std::vector<Index>& functions, const Program& program) {
  return reaching(count_of(program.functions), program.call_edges(), functions);
}

class ContractCheck {
 public:
  ContractCheck(const Analysis& analysis, const AnalysisOptions& options, Reasoner& origin)
      : analysis_(analysis), options_(options), origin_(origin), program_(origin.program()) {}

  void check(std::map<Index, ContractFinding>& findings) {
    find_doubts(findings);
    for (auto& [function, finding] : findings)
      finding.status = doubts_.functions[function] ? Status::unknown : Status::kept;
    std::vector<Errand> errands;
    for (const FunctionAnalysis& result : analysis_.functions) {
      const Index function = result.function;
      if (result.is_hidden || !findings.contains(function) || !doubts_.functions[function] ||
          errands.size() == most_searches)
        continue;
      const auto found = std::make_shared<std::map<Index, ContractFinding>>();
      const auto hand_over = [&, function, found] {
        if (found->contains(function)) findings.at(function) = found->at(function);
        breaks_on_the_way_.merge(*found);
      };
      errands.push_back(
          {rationed(origin_.calls().component_of(function),
                    [=, this](Reasoner& reasoner) { *found = follow_calls(function, doubts_, reasoner); }),
           hand_over});
    }
    run_errands(errands, options_.threads, origin_.budget());
    judge_hidden(findings);
  }

 private:
  std::function<void()> rationed(Index component, const std::function<void(Reasoner&)>& work) {
    return [=, this] {
      Apart apart(origin_);
      const Smt::Ration ration(apart.reasoner.smt(),
                               rations::scaled(rations::contracts, component, options_.effort, origin_.calls()));
      work(apart.reasoner);
    };
  }

  void find_doubts(const std::map<Index, ContractFinding>& findings) {
    std::vector<Index> functions;
    for (const auto& entry : findings) functions.push_back(entry.first);
    const std::vector<bool> is_reached = reachable(count_of(program_.functions), program_.call_edges(), functions);
    const CallGraph& calls = origin_.calls();
    std::vector<std::vector<Index>> open(calls.components().count);
    std::vector<Errand> errands;
    for (Index component = 0; component < open.size(); ++component) {
      std::vector<Index>& sites = open[component] = calls.sites_in(component);
      std::erase_if(sites, [&](Index site) {
        const CallSite& call = program_.sites[site];
        return !is_reached[call.caller] || !program_.functions[call.callee].has_contract() ||
               is_plainly_kept(origin_.symbolic().step(site), origin_);
      });
      // One run of a constant says more than any proof about its calls.
      if (sites.empty() || program_.functions[program_.sites[sites.front()].caller].arity() == 0) continue;
      errands.push_back({rationed(component, [&sites](Reasoner& reasoner) {
        std::erase_if(sites, [&](Index site) { return is_kept(reasoner.symbolic().step(site), reasoner); });
      })});
    }
    run_errands(errands, options_.threads, origin_.budget());
    std::vector<Index> doubtful;
    for (const std::vector<Index>& sites : open) {
      for (const Index site : sites) doubtful.push_back(program_.sites[*doubts_.sites.insert(site).first].caller);
    }
    doubts_.functions = callers_of(doubtful, program_);
  }

  /// One keeps the contracts if all the public functions that reach it, or a copy of it, do.
  void judge_hidden(std::map<Index, ContractFinding>& findings) const {
    std::vector<Index> open;
    for (const FunctionAnalysis& result : analysis_.functions) {
      const auto finding = findings.find(result.function);
      if (!result.is_hidden && finding != findings.end() && finding->second.status != Status::kept)
        open.push_back(result.function);
    }
    const std::vector<bool> is_reached = reachable(count_of(program_.functions), program_.call_edges(), open);
    std::set<Index> places_in_doubt;
    for (Index f = 0; f < is_reached.size(); ++f) {
      if (is_reached[f] && doubts_.functions[f]) places_in_doubt.insert(program_.functions[f].span.begin);
    }
    for (const FunctionAnalysis& result : analysis_.functions) {
      if (!result.is_hidden || !findings.contains(result.function) || !doubts_.functions[result.function]) continue;
      ContractFinding& finding = findings.at(result.function);
      if (breaks_on_the_way_.contains(result.function)) finding = breaks_on_the_way_.at(result.function);
      if (!places_in_doubt.contains(program_.functions[result.function].span.begin)) finding.status = Status::kept;
      finding.is_as_called = true;
    }
  }

  const Analysis& analysis_;
  const AnalysisOptions& options_;
  Reasoner& origin_;
  const Program& program_;
  Doubts doubts_;
  /// For functions that a breaking run has gone through: their call in it.
  std::map<Index, ContractFinding> breaks_on_the_way_;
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
    if (reaches[result.function] && program.functions[result.function].is_declared())
      findings.try_emplace(findings.end(), result.function);
  }
  return findings;
}

void check_contracts(std::map<Index, ContractFinding>& findings, const Analysis& analysis,
                     const AnalysisOptions& options, Reasoner& origin) {
  if (!findings.empty()) ContractCheck(analysis, options, origin).check(findings);
}

}  // namespace descent

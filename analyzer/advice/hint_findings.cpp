#include "descent/analyzer/advice/hint_findings.hpp"

#include "descent/analyzer/advice/counterexamples.hpp"
#include "descent/analyzer/advice/open_goals.hpp"
#include "descent/analyzer/driver/errands.hpp"
#include "descent/analyzer/facts/rations.hpp"

namespace descent {
namespace {

/// More callers would find no more.
constexpr std::size_t most_starts = 4;

class HintJudge {
 public:
  /// The analysis has its terms in `origin`.
  HintJudge(const Analysis& analysis, Reasoner& origin, Index effort)
      : analysis_(analysis), origin_(origin), program_(origin.program()), effort_(effort) {}

  /// A public function's hint speaks of all its arguments, and any other's of the calls that can reach it. Either way,
  /// the calls that pass it a function count, and those go to its copies.
  [[nodiscard]] HintFinding judge_written(Index written, const std::vector<Index>& instances,
                                          const std::vector<bool>& is_reached) const {
    const std::vector<Hint>& hints = program_.hints;
    HintFinding general = judge_instance(hints[written]);
    const Index owner = hints[written].owner;
    if (owner == no_index) return general;
    const CallGraph& calls = origin_.calls();
    const auto members = [&](Index function) { return calls.functions_of(calls.component_of(function)).size(); };
    const bool is_proved_for_all = general.status == HintStatus::proved && !(is_reached[owner] && is_as_called(owner));
    std::optional<HintFinding> worst;
    for (const Index instance : instances) {
      if (!is_reached[hints[instance].owner]) continue;
      // A function that is passed may join the recursion, and then it makes calls of which that proof knows nothing.
      const bool has_same_calls =
          hints[written].kind == Hint::Kind::ensures || members(hints[instance].owner) == members(owner);
      HintFinding finding =
          instance == written || (is_proved_for_all && has_same_calls) ? general : judge_instance(hints[instance]);
      if (finding.status == HintStatus::refuted) return finding;
      if (!worst || worst->status == HintStatus::proved) worst = std::move(finding);
    }
    return worst.value_or(general);
  }

  [[nodiscard]] bool has_namesake(const Hint& hint) const {
    constexpr std::array<std::string_view, 11> names{"size",  "length", "cells",  "depth",  "largest", "longest",
                                                     "nodes", "sorted", "unseen", "weight", "multiset"};
    Apart apart(origin_);
    Terms& terms = apart.reasoner.terms();
    const Smt::Ration ration(apart.reasoner.smt(), rations::attempt);
    const auto calls_one = [&](Index site) {
      const Index callee = program_.sites[site].callee;
      const Function& function = program_.functions[callee];
      if (function.name != "length" || function.arity() != 1) return contains(names, function.name);
      const Term call = terms.result(callee, 0, {terms.parameter(0)});
      return !apart.reasoner.follows(terms.returns(call), terms.equal(call, terms.length(terms.parameter(0))),
                                     knowledge_of(Rung::norms));
    };
    return std::ranges::any_of(
        hint.parts, [&](Index part) { return std::ranges::any_of(origin_.calls().sites_of(part), calls_one); });
  }

 private:
  [[nodiscard]] bool is_as_called(Index function) const {
    const auto found = std::ranges::lower_bound(analysis_.functions, function, {}, &FunctionAnalysis::function);
    return found != analysis_.functions.end() && found->function == function && found->is_as_called;
  }

  /// As it stands in one function, which may be a copy.
  [[nodiscard]] HintFinding judge_instance(const Hint& hint) const {
    Apart apart(origin_);
    Reasoner& reasoner = apart.reasoner;
    reasoner.lessons = origin_.lessons;
    const Index start = hint.kind == Hint::Kind::lemma ? hint.parts.front() : hint.owner;
    const Smt::Ration ration(reasoner.smt(), rations::scaled(rations::hint, reasoner.calls().component_of(start),
                                                             effort_, reasoner.calls()));
    if (hint.kind == Hint::Kind::invariant) return judge_at_entries(hint, reasoner);
    if (hint.kind == Hint::Kind::shrinks) return judge_set(hint, reasoner);
    if (hint.kind == Hint::Kind::decreases) {
      if (measures_in(hint, reasoner.symbolic(), Tuples::from_the_left).empty())
        return {HintStatus::unknown,
                "it names what only descent's own search can find, and that has found another measure"};
      const auto judge = [&](Tuples reading) {
        return is_as_called(hint.owner) ? judge_as_called(hint, reading, reasoner)
                                        : judge_measures(hint, reading, {}, reasoner);
      };
      if (measures_in(hint, reasoner.symbolic(), Tuples::from_the_left).size() > hint.parts.size() &&
          (judge(Tuples::by_size).status == HintStatus::proved ||
           judge(Tuples::as_naturals).status == HintStatus::proved))
        return {HintStatus::proved};
      if (is_as_called(hint.owner)) return judge(Tuples::from_the_left);
    }
    // Runs are cheaper than a search that is bound to fail.
    if (std::optional<std::string> found = counterexample_to(hint, {start}, reasoner.symbolic()))
      return {HintStatus::refuted, std::move(*found)};
    if (hint.kind == Hint::Kind::decreases) return judge_measures(hint, Tuples::from_the_left, {}, reasoner);
    return hint.kind == Hint::Kind::lemma ? judge_lemma(hint, reasoner) : judge_ensures(hint, reasoner);
  }

  /// An invariant is about the calls that come into its recursion from other functions, and all that they lead to.
  HintFinding judge_at_entries(const Hint& hint, Reasoner& reasoner) const {
    const CallGraph& calls = reasoner.calls();
    const Index component = calls.component_of(hint.owner);
    std::vector<Index> starts;
    std::vector<Step> entries;
    for (const FunctionAnalysis& result : analysis_.functions) {
      if (result.is_hidden || !functions_in_scope(program_, result.function)[hint.owner]) continue;
      if (starts.size() < most_starts) starts.push_back(result.function);
      if (calls.component_of(result.function) == component)
        entries.push_back(entry_to(result.function, reasoner.symbolic().contract(result.function), reasoner.terms()));
    }
    if (std::optional<std::string> found = counterexample_to(hint, starts, reasoner.symbolic()))
      return {HintStatus::refuted, std::move(*found)};
    for (Index site = 0; site < program_.sites.size(); ++site) {
      const CallSite& call = program_.sites[site];
      if (calls.component_of(call.callee) == component && calls.component_of(call.caller) != component &&
          program_.functions[call.caller].role != Function::Role::hint)
        add_entries(site, entries, reasoner);
    }
    return judge_invariant(hint, entries, reasoner);
  }

  /// Under each context of the caller, if those are known to be all.
  void add_entries(Index site, std::vector<Step>& entries, Reasoner& reasoner) const {
    const Index caller = program_.sites[site].caller;
    const std::vector<const Context*> contexts = contexts_in_use(analysis_);
    const auto is_run = [&](const Context* context) {
      return context->closed_call && functions_in_scope(program_, context->closed_call->function)[caller];
    };
    if (analysis_.verdict != ProgramVerdict::terminates || !is_as_called(caller) ||
        std::ranges::any_of(contexts, is_run))
      return entries.push_back(reasoner.symbolic().step(site));
    TermCopier copy(origin_.terms(), reasoner.terms());
    for (const Context* context : contexts) {
      if (context->invariants && context->component == reasoner.calls().component_of(caller))
        entries.push_back(step_under(copied(*context->invariants, copy), site, reasoner.symbolic()));
    }
  }

  /// The measures of a function that is judged as it is called need fall only on those calls.
  HintFinding judge_as_called(const Hint& hint, Tuples reading, Reasoner& reasoner) const {
    HintFinding finding = judge_measures(hint, reading, {}, reasoner);
    if (finding.status == HintStatus::proved) return finding;
    std::vector<Index> starts;
    bool all_are_known = true;
    for (const FunctionAnalysis& result : analysis_.functions) {
      if (result.is_as_called || !functions_in_scope(program_, result.function)[hint.owner]) continue;
      if (starts.size() < most_starts) starts.push_back(result.function);
      all_are_known = all_are_known && result.verdict == ProgramVerdict::terminates;
    }
    if (std::optional<std::string> found =
            reading != Tuples::from_the_left ? std::nullopt : counterexample_to(hint, starts, reasoner.symbolic()))
      return {HintStatus::refuted, std::move(*found)};
    if (!all_are_known || starts.empty()) return finding;
    TermCopier copy(origin_.terms(), reasoner.terms());
    for (const Context* context : contexts_in_use(analysis_)) {
      if (context->closed_call && functions_in_scope(program_, context->closed_call->function)[hint.owner])
        return finding;
      if (context->component != reasoner.calls().component_of(hint.owner)) continue;
      HintFinding here =
          judge_measures(hint, reading, {.invariants = copied(context->invariants.value(), copy)}, reasoner);
      if (here.status != HintStatus::proved) return here;
    }
    return {HintStatus::proved};
  }

  const Analysis& analysis_;
  Reasoner& origin_;
  const Program& program_;
  Index effort_;
};

/// For each written hint, itself and its copies, as far as their owners are analysed.
std::map<Index, std::vector<Index>> instances_of_hints(const Analysis& analysis, const Program& program) {
  std::set<Index> owners{no_index};
  for (const FunctionAnalysis& result : analysis.functions) owners.insert(owners.end(), result.function);
  std::map<Index, Index> written_at;
  std::map<Index, std::vector<Index>> instances;
  for (Index h = 0; h < program.hints.size(); ++h) {
    const Index written = written_at.try_emplace(program.hints[h].span.begin, h).first->second;
    if (owners.contains(program.hints[h].owner)) instances[written].push_back(h);
  }
  return instances;
}

}  // namespace

std::map<Index, HintFinding> hints_to_judge(const Analysis& analysis, const Program& program) {
  std::map<Index, HintFinding> findings;
  for (const auto& entry : instances_of_hints(analysis, program)) findings.try_emplace(entry.first);
  return findings;
}

void judge_hints(std::map<Index, HintFinding>& findings, const Analysis& analysis, const AnalysisOptions& options,
                 Reasoner& origin) {
  if (findings.empty()) return;
  const Program& program = origin.program();
  std::vector<Index> roots;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (!result.is_hidden) roots.push_back(result.function);
  }
  const std::vector<bool> is_reached = reachable(count_of(program.functions), program.call_edges(), roots);
  const HintJudge judge(analysis, origin, options.effort);
  std::vector<Errand> errands;
  for (const auto& entry : instances_of_hints(analysis, program))
    errands.push_back({[&, entry] {
      HintFinding& finding = findings.at(entry.first) = judge.judge_written(entry.first, entry.second, is_reached);
      const Hint& hint = program.hints[entry.first];
      if (hint.kind == Hint::Kind::decreases && finding.status == HintStatus::unknown)
        finding.has_namesake = judge.has_namesake(hint);
    }});
  run_errands(errands, options.threads, origin.budget());
}

}  // namespace descent

#include "descent/analyzer/advice/hint_findings.hpp"

#include "descent/analyzer/abstraction/measures.hpp"
#include "descent/analyzer/advice/counterexamples.hpp"
#include "descent/analyzer/facts/hints.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"
#include "descent/analyzer/techniques/shrinking_sets.hpp"

namespace descent {
namespace {

using Status = HintFinding::Status;

constexpr std::size_t most_paths = 100;
constexpr std::size_t most_starts = 4;
constexpr std::size_t longest_path = 6;

class Judge {
 public:
  Judge(const Hint& hint, Analysis& analysis, Reasoner& reasoner, Tuples reading = Tuples::from_the_left)
      : hint_(hint),
        reading_(reading),
        analysis_(analysis),
        reasoner_(reasoner),
        symbolic_(reasoner.symbolic()),
        terms_(reasoner.terms()) {}

  HintFinding lemma() {
    const Index function = hint_.parts.front();
    const Term claim = terms_.implies(assuming_returns(symbolic_.returns(function).front().condition, terms_),
                                      terms_.is_constructor(true_constructor, value_of_hint(symbolic_, function)));
    // An induction follows the innermost call.
    std::optional<Term> call;
    terms_.walk({value_of_hint(symbolic_, function)}, [&](Term term) {
      const std::vector<Term>& operands = terms_[term].operands;
      if (!call && terms_[term].op == Op::result &&
          std::none_of(operands.begin(), operands.end(), [&](Term t) { return terms_.has_result(t); }))
        call = term;
      return true;
    });
    if (!call) return {};
    for (const Return& each : branches_of(symbolic_.returns(terms_[*call].index).front().value, terms_)) {
      const Term condition = Substitution(terms_, terms_[*call].operands)(assuming_returns(each.condition, terms_));
      if (!analysis_.definitions->closes_case({arity(function), {}, claim}, condition))
        return open("the induction", condition, function);
    }
    return {};
  }

  HintFinding ensures() {
    const std::vector<Term> claims = claims_of(hint_, symbolic_);
    const Term own_call = terms_.result(hint_.owner, 0, terms_.parameters(arity(hint_.owner)));
    reasoner_.summaries().prepare({own_call}, Rung::norms);
    const std::vector<Term> proved = reasoner_.summaries().of(hint_.owner, Rung::norms);
    if (std::find_first_of(claims.begin(), claims.end(), proved.begin(), proved.end()) != claims.end())
      return {Status::proved};
    const auto claim_for = [&](std::vector<Term> arguments, Term result) {
      arguments.push_back(result);
      return Substitution(terms_, std::move(arguments))(claims.back());
    };
    const Return& body = symbolic_.returns(hint_.owner).front();
    Term assumed = body.condition;
    terms_.walk({body.condition, body.value}, [&](Term term) {
      if (terms_[term].op == Op::result && terms_[term].index == hint_.owner)
        assumed = terms_.both(assumed, terms_.implies(terms_.returns(term), claim_for(terms_[term].operands, term)));
      return true;
    });
    for (const Return& each : branches_of(body.value, terms_)) {
      if (!follows(terms_.both(assumed, each.condition), claim_for(terms_[own_call].operands, each.value)))
        return open("the result " + to_text(each.value, hint_.owner, terms_), each.condition, hint_.owner);
    }
    return {};
  }

  /// No way from one function with measures to the next raises them, and those that need not lower them form no cycle.
  HintFinding decreases(const Workspace& known) {
    std::vector<Step> paths;
    const auto extend = [&](const Step* path, Index function) {
      for (const Index site : symbolic_.sites_of(function)) {
        const Step next = known.step(site, symbolic_);
        if (symbolic_.components().of[next.to] == symbolic_.components().of[hint_.owner])
          paths.push_back(path == nullptr ? next : symbolic_.compose(*path, next));
      }
    };
    for (const Index function : symbolic_.functions_of(symbolic_.components().of[hint_.owner])) {
      if (!measures(function).empty()) extend(nullptr, function);
    }
    std::vector<Step> level;
    std::vector<Edge> edges;
    for (std::size_t next = 0; next < paths.size(); ++next) {
      const Step path = paths[next];
      if (measures(path.to).empty() && path.sites.size() < longest_path && paths.size() < most_paths) {
        extend(&path, path.to);
      } else if (measures(path.to).empty() || !follows(path.condition, is_below(path, Terms::always))) {
        return open(path);
      } else if (!follows(path.condition, is_below(path, Terms::never))) {
        level.push_back(path);
        edges.emplace_back(path.from, path.to);
      }
    }
    const std::vector<std::vector<Index>> cycles = cyclic_edge_groups(count_of(terms_.program().functions), edges);
    return cycles.empty() ? HintFinding{Status::proved} : open(level[cycles.front().front()]);
  }

 private:
  [[nodiscard]] Index arity(Index function) const { return terms_.program().functions[function].arity(); }

  bool follows(Term assumption, Term claim) {
    const Term whole = terms_.implies(assumption, claim);
    return reasoner_.prover_for({whole}, Rung::norms)->proves(whole);
  }

  /// One more than their sizes, since a number may fall to -1, but no further.
  std::vector<Term> measures(Index function) {
    std::vector<Term> all = function == hint_.owner ? measures_in(hint_, symbolic_, reading_)
                                                    : hinted_measures(symbolic_, function, reading_);
    for (Term& measure : all)
      measure = terms_.choice(terms_.is_integer(measure), terms_.size(terms_.add(measure, 1)),
                              terms_.add(terms_.size(measure), 1));
    return all;
  }

  Term is_below(const Step& path, Term when_equal) {
    std::vector<Term> before = measures(path.from);
    std::vector<Term> after = Substitution(terms_, path.arguments)(measures(path.to));
    before.resize(std::max(before.size(), after.size()), terms_.integer(0));
    after.resize(before.size(), terms_.integer(0));
    Term rest = when_equal;
    for (std::size_t i = before.size(); i-- > 0;)
      rest = terms_.either(terms_.less(after[i], before[i]), terms_.both(terms_.at_most(after[i], before[i]), rest));
    return rest;
  }

  HintFinding open(const std::string& what, Term condition, Index function) {
    const std::string when = condition_text(condition, function, terms_);
    return {Status::unknown, what + " is open" + (when.empty() ? "" : " when " + when)};
  }

  HintFinding open(const Step& path) {
    return open("the call " + to_text(terms_.result(path.to, 0, path.arguments), path.from, terms_), path.condition,
                path.from);
  }

  const Hint& hint_;
  Tuples reading_;
  Analysis& analysis_;
  Reasoner& reasoner_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
};

HintFinding judge_set(const Hint& hint, Reasoner& reasoner) {
  Workspace workspace;
  Attempt attempt{reasoner, workspace, Rung::norms, {}};
  if (ShrinkingSets(&hint).apply({reasoner.recursive_steps(reasoner.symbolic().components().of[hint.owner])}, attempt))
    return {Status::proved};
  return {Status::unknown, "it is open whether the set is finite, never grows, and loses a value in some call"};
}

/// The measures of a function that is judged as it is called need fall only on those calls.
HintFinding judge_as_called(const Hint& hint, Tuples reading, Analysis& analysis, Reasoner& reasoner) {
  Judge judge(hint, analysis, reasoner, reading);
  HintFinding finding = judge.decreases({});
  if (finding.status == Status::proved) return finding;
  std::vector<Index> starts;
  bool all_are_known = true;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (result.is_as_called || !functions_in_scope(reasoner.program(), result.function)[hint.owner]) continue;
    if (starts.size() < most_starts) starts.push_back(result.function);
    all_are_known = all_are_known && result.verdict == ProgramVerdict::terminates;
  }
  if (std::optional<std::string> found =
          reading == Tuples::by_size ? std::nullopt : counterexample_to(hint, starts, reasoner.symbolic()))
    return {Status::refuted, std::move(*found)};
  if (!all_are_known || starts.empty()) return finding;
  for (const Context* context : contexts_in_use(analysis)) {
    const bool reaches =
        context->closed_call && functions_in_scope(reasoner.program(), context->closed_call->function)[hint.owner];
    if (reaches) return finding;
    if (context->component != reasoner.symbolic().components().of[hint.owner]) continue;
    if (HintFinding here = judge.decreases(*context); here.status != Status::proved) return here;
  }
  return {Status::proved};
}

bool is_as_called(Index function, const Analysis& analysis) {
  return std::any_of(analysis.functions.begin(), analysis.functions.end(), [&](const FunctionAnalysis& result) {
    return result.function == function && result.is_as_called;
  });
}

/// As it stands in one function, which may be a copy.
HintFinding judge_instance(Index index, Analysis& analysis, Reasoner& reasoner) {
  const Hint& hint = reasoner.program().hints[index];
  definitions_of(analysis, reasoner);
  if (analysis.proved_lemmas[index]) return {Status::proved};
  if (hint.kind == Hint::Kind::shrinks) return judge_set(hint, reasoner);
  if (hint.kind == Hint::Kind::decreases) {
    const bool as_called = is_as_called(hint.owner, analysis);
    if (measures_in(hint, reasoner.symbolic(), Tuples::from_the_left).size() > hint.parts.size()) {
      HintFinding by_size = as_called ? judge_as_called(hint, Tuples::by_size, analysis, reasoner)
                                      : Judge(hint, analysis, reasoner, Tuples::by_size).decreases({});
      if (by_size.status == Status::proved) return by_size;
    }
    if (as_called) return judge_as_called(hint, Tuples::from_the_left, analysis, reasoner);
  }
  const Index start = hint.kind == Hint::Kind::lemma ? hint.parts.front() : hint.owner;
  if (std::optional<std::string> found = counterexample_to(hint, {start}, reasoner.symbolic()))
    return {Status::refuted, std::move(*found)};
  Judge judge(hint, analysis, reasoner);
  if (hint.kind == Hint::Kind::lemma) return judge.lemma();
  return hint.kind == Hint::Kind::ensures ? judge.ensures() : judge.decreases({});
}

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

/// A public function's hint speaks of all its arguments, and any other's of the calls that can reach it. Either way,
/// the calls that pass it a function count, and those go to its copies.
HintFinding judge_written(Index written, const std::vector<Index>& instances, const std::vector<bool>& is_reached,
                          Analysis& analysis, Reasoner& reasoner) {
  const std::vector<Hint>& hints = reasoner.program().hints;
  HintFinding general = judge_instance(written, analysis, reasoner);
  const Index owner = hints[written].owner;
  if (owner == no_index) return general;
  const SymbolicProgram& symbolic = reasoner.symbolic();
  const auto members = [&](Index function) { return symbolic.functions_of(symbolic.components().of[function]).size(); };
  const bool is_proved_for_all =
      general.status == Status::proved && !(is_reached[owner] && is_as_called(owner, analysis));
  std::optional<HintFinding> worst;
  for (const Index instance : instances) {
    if (!is_reached[hints[instance].owner]) continue;
    // A function that is passed may join the recursion, and then it makes calls of which that proof knows nothing.
    const bool has_same_calls =
        hints[written].kind == Hint::Kind::ensures || members(hints[instance].owner) == members(owner);
    HintFinding finding = instance == written || (is_proved_for_all && has_same_calls)
                              ? general
                              : judge_instance(instance, analysis, reasoner);
    if (finding.status == Status::refuted) return finding;
    if (!worst || worst->status == Status::proved) worst = std::move(finding);
  }
  return worst.value_or(general);
}

}  // namespace

std::map<Index, HintFinding> hints_to_judge(const Analysis& analysis, const Program& program) {
  std::map<Index, HintFinding> findings;
  for (const auto& entry : instances_of_hints(analysis, program)) findings.try_emplace(entry.first);
  return findings;
}

void judge_hints(std::map<Index, HintFinding>& findings, Analysis& analysis, Reasoner& reasoner) {
  if (findings.empty()) return;
  const Program& program = reasoner.program();
  std::vector<Index> roots;
  for (const FunctionAnalysis& result : analysis.functions) {
    if (!result.is_hidden) roots.push_back(result.function);
  }
  const std::vector<bool> is_reached = reachable(count_of(program.functions), program.call_edges(), roots);
  for (const auto& [written, instances] : instances_of_hints(analysis, program))
    findings.at(written) = judge_written(written, instances, is_reached, analysis, reasoner);
}

}  // namespace descent

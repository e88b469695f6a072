#include "descent/analyzer/advice/keeping.hpp"

#include "descent/analyzer/inputs/trials.hpp"

namespace descent {
namespace {

constexpr std::size_t calls_to_try = 200;
/// A function without parameters has only one run, which settles it if it is not longer than this.
constexpr std::uint64_t fuel_for_constants = 100'000;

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

/// A call in a requirement that does not return breaks no contract, so its result may be taken as anything.
Term requirement_of(const Step& step, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  return Substitution(terms, step.arguments)(assuming_returns(reasoner.symbolic().contract(step.to), terms));
}

/// Adds a topic for each kind that the formula asks for.
void add_kinds(Term formula, Knowledge& knowledge, const Terms& terms) {
  for (const Term part : terms.conjuncts(formula)) {
    const Topic kind{Theme::kind, kind_tested_by(part, terms)};
    if (kind.detail == no_index) continue;
    if (!contains(knowledge.topics, kind)) knowledge.topics.push_back(kind);
    knowledge.unfolds = true;
  }
}

class CallFollower {
 public:
  CallFollower(const Doubts& doubts, Reasoner& reasoner)
      : doubts_(doubts),
        reasoner_(reasoner),
        symbolic_(reasoner.symbolic()),
        terms_(reasoner.terms()),
        program_(reasoner.program()) {}

  std::map<Index, ContractFinding> follow(Index function) {
    if (find_break(function)) return std::move(found_);
    if (program_.functions[function].arity() == 0) {
      const RunResult result = trial({function, {}}, terms_, nullptr, fuel_for_constants);
      if (result.end == RunResult::End::value && !result.has_chosen)
        return {{function, {ContractFinding::Status::kept}}};
    }
    const CallGraph& calls = reasoner_.calls();
    const auto is_sure = [&](Index component) { return !doubts_.functions[calls.functions_of(component).front()]; };
    for (const Index component : calls.cone_of(calls.component_of(function), is_sure)) {
      for (const Index site : calls.sites_in(component)) {
        if (doubts_.sites.contains(site))
          add_kinds(symbolic_.contract(program_.sites[site].callee), knowledge_, terms_);
      }
    }
    if (!all_kept_from(entry_to(function, Terms::always, terms_))) return {};
    return {{function, {ContractFinding::Status::kept}}};
  }

 private:
  [[nodiscard]] bool leaves_for_doubt(const Step& step) const {
    return doubts_.functions[step.to] &&
           reasoner_.calls().component_of(step.to) != reasoner_.calls().component_of(step.from);
  }

  Aims aims_in(Index component) {
    Aims aims;
    for (const Index site : reasoner_.calls().sites_in(component)) {
      const Step& step = symbolic_.step(site);
      if (doubts_.sites.contains(site)) {
        aims.emplace_back(step.from, step.reached);
        for (const Term part : terms_.conjuncts(requirement_of(step, reasoner_))) aims.emplace_back(step.from, part);
      }
      for (const Term argument : leaves_for_doubt(step) ? step.arguments : std::vector<Term>())
        aims.emplace_back(step.from, argument);
    }
    for (const Index function : reasoner_.calls().functions_of(component)) {
      for (const Topic& topic : knowledge_.topics) {
        if (topic.theme != Theme::kind) continue;
        const std::vector<Type>& types = symbolic_.type_of(function).parameters;
        const Index constructor = symbolic_.type_of(topic.detail).parameters[0]->variants.front().constructor;
        for (Index p = 0; p < types.size(); ++p) {
          if (types[p]->is_variable() || types[p]->find(constructor) != nullptr)
            aims.emplace_back(function, terms_.is_constructor(true_constructor,
                                                              terms_.result(topic.detail, 0, {terms_.parameter(p)})));
        }
      }
    }
    return aims;
  }

  /// By the invariants that hold from the step onwards.
  bool all_kept_from(const Step& entry) {
    if (reasoner_.smt().is_ration_spent()) return false;
    const Index component = reasoner_.calls().component_of(entry.to);
    std::optional<std::vector<Term>> own;
    if (entry.sites.empty() && !reasoner_.calls().is_recursive(entry.to)) own.emplace();
    const Invariants invariants = infer_invariants(entry, aims_in(component), knowledge_, reasoner_, own);
    if (!followed_.insert(invariants).second) return true;
    return std::ranges::all_of(reasoner_.calls().sites_in(component), [&](Index site) {
      const Step step = step_under(invariants, site, symbolic_);
      return step.reached == Terms::never || ((!doubts_.sites.contains(site) || is_kept(step, reasoner_)) &&
                                              (!leaves_for_doubt(step) || all_kept_from(step)));
    });
  }

  bool breaks(const Invocation& call) {
    EntryWatch watch;
    const RunResult result = trial(call, terms_, &watch);
    if (result.end != RunResult::End::error || !result.error.breaks_contract) return false;
    // A `nat` is tested before the callee is entered, and any other contract after.
    if (!watch.waiting.empty() && is_in_head(result.error.span, watch.waiting.back().function))
      watch.waiting.pop_back();
    for (const Invocation& each : watch.waiting) {
      if (is_printable(each))
        found_.try_emplace(each.function, ContractFinding{ContractFinding::Status::broken, each, result.error});
    }
    return !watch.waiting.empty();
  }

  [[nodiscard]] bool is_in_head(Span span, Index function) const {
    const Index body = program_.functions[function].checked_body;
    return body != no_index && span.end <= program_.expressions[body].span.begin;
  }

  bool find_break(Index function) {
    if (std::ranges::any_of(trial_calls(symbolic_, function, calls_to_try),
                            [&](const Invocation& call) { return breaks(call); }))
      return true;
    return std::ranges::any_of(reasoner_.calls().sites_of(function), [&](Index site) {
      if (!doubts_.sites.contains(site)) return false;
      const Step& step = symbolic_.step(site);
      const std::optional<std::vector<Value>> arguments =
          reasoner_
              .prover(knowledge_of(Rung::sizes),
                      terms_.both(step.reached, terms_.negation(requirement_of(step, reasoner_))))
              ->example(program_.functions[function].arity());
      return arguments && breaks({function, *arguments});
    });
  }

  const Doubts& doubts_;
  Reasoner& reasoner_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
  const Program& program_;
  Knowledge knowledge_{
      .topics = {{Theme::sizes}, {Theme::counts}, {Theme::hints}}, .unfolds = true, .follows_goal = true};
  /// The first that fails ends the search, so all these have been kept.
  std::set<Invariants> followed_;
  std::map<Index, ContractFinding> found_;
};

}  // namespace

bool is_plainly_kept(const Step& step, Reasoner& reasoner) {
  constexpr Index heaviest_claim = 200;
  Terms& terms = reasoner.terms();
  const Term reached =
      terms.weight(step.reached) > heaviest_claim ? reasoner.symbolic().gist_of(step.reached) : step.reached;
  const Term claim = terms.implies(reached, requirement_of(step, reasoner));
  return !terms.has_result(claim) && terms.weight(claim) <= 2 * heaviest_claim &&
         reasoner.consequences({step.from, step.to, Terms::always}, {claim}, {}).front();
}

bool is_kept(const Step& step, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  std::vector<Term> open = terms.conjuncts(requirement_of(step, reasoner));
  const auto all_follow = [&](Knowledge knowledge) {
    add_kinds(terms.all(open), knowledge, terms);
    const std::vector<bool> holds = reasoner.prover(knowledge, step.reached)->proves_each(open);
    std::size_t position = 0;
    std::erase_if(open, [&](Term) { return holds[position++]; });
    return open.empty();
  };
  if (all_follow({.topics = {{Theme::signs}}})) return true;
  if (!terms.has_result(terms.both(step.reached, terms.all(open)))) return false;
  return !reasoner.samples().refutes(step.from, step.reached, {terms.all(open)}).front() &&
         all_follow(knowledge_of(Rung::norms));
}

std::map<Index, ContractFinding> follow_calls(Index function, const Doubts& doubts, Reasoner& reasoner) {
  return CallFollower(doubts, reasoner).follow(function);
}

}  // namespace descent

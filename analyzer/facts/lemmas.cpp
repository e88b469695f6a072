#include "descent/analyzer/facts/lemmas.hpp"

#include "descent/analyzer/facts/summaries.hpp"
#include "descent/analyzer/measures/hints.hpp"

namespace descent {
namespace {

/// For each variable, its place in the innermost call that has it. A query has fewer calls that make data than calls
/// that measure it.
std::vector<Edge> triggers_in(Term claim, const Terms& terms) {
  std::map<Index, Edge> places;
  for (std::vector<Term> level{claim}; !level.empty();) {
    std::vector<Term> inner;
    terms.walk(level, [&](Term term) {
      const Node& node = terms[term];
      for (Index i = 0; node.op == Op::result && i < node.operands.size(); ++i) {
        inner.push_back(node.operands[i]);
        if (terms[node.operands[i]].op == Op::parameter) places[terms[node.operands[i]].index] = {node.index, i};
      }
      return node.op != Op::result;
    });
    level = std::move(inner);
  }
  std::vector<Edge> triggers;
  for (const auto& entry : places) triggers.push_back(entry.second);
  return triggers;
}

class LemmaSearch {
 public:
  LemmaSearch(Facts& facts, Reasoner& reasoner)
      : facts_(facts), reasoner_(reasoner), symbolic_(reasoner.symbolic()), terms_(reasoner.terms()) {}

  /// An equation is of little use without these.
  void prove_kind_of_result(Index function) {
    const FunctionType& type = symbolic_.type_of(function);
    const auto prove_with = [&](auto has_kind) {
      std::vector<Term> alike;
      for (Index p = 0; p < type.parameters.size(); ++p) {
        if (type.parameters[p] == type.result) alike.push_back(has_kind(terms_.parameter(p)));
      }
      return prove(function, has_kind(call_of(function))) ||
             (!alike.empty() && prove(function, terms_.implies(terms_.all(alike), has_kind(call_of(function)))));
    };
    if (type.result->find(true_constructor) != nullptr) {
      prove_with([&](Term t) {
        return terms_.any({terms_.is_constructor(true_constructor, t), terms_.is_constructor(false_constructor, t)});
      });
    } else if (type.result->may_be_number() && !prove_with([&](Term t) {
                 return terms_.all({terms_.is_integer(t), terms_.at_most(terms_.integer(0), t)});
               })) {
      prove_with([&](Term t) { return terms_.is_integer(t); });
    }
  }

  void prove_twins(Index function, Index twin) { prove(function, terms_.identical(call_of(twin), call_of(function))); }

  /// A set is finite if the predicates that define it hold only of parts of their other arguments.
  void prove_finite(Index function) {
    const std::vector<Term> parameters = symbolic_.parameters_of(function);
    if (symbolic_.type_of(function).result->find(true_constructor) == nullptr) return;
    for (const Term member : parameters) {
      std::vector<Term> ways;
      for (const Term whole : parameters)
        ways.push_back(whole == member ? Terms::never : terms_.is_part(member, whole));
      if (prove(function, terms_.implies(terms_.is_constructor(true_constructor, call_of(function)), terms_.any(ways))))
        return;
    }
  }

  // A lemma says that its claim is true whenever it can be evaluated. The fewer calls must return for that, the more
  // use the lemma is, so the stronger forms are tried first.
  void prove_written(const Hint& hint) {
    const Index function = hint.parts.front();
    const Return& body = symbolic_.returns(function).front();
    const Term bare = terms_.implies(assuming_returns(symbolic_.contract(function), terms_),
                                     terms_.is_constructor(true_constructor, value_of_hint(symbolic_, function)));
    const Term guarded = terms_.implies(assuming_returns(body.condition, terms_), bare);
    // Only calls that are made on every way through the claim can be taken to return.
    std::vector<Term> all;
    for (const Term condition : terms_.conjuncts(body.condition)) {
      if (terms_[condition].op == Op::returns) all.push_back(assuming_returns(terms_[condition].operands[0], terms_));
    }
    std::vector<Term> inner = all;
    std::erase_if(inner, [&](Term call) {
      bool is_used = false;
      for (const Term outer : all)
        terms_.walk(terms_[outer].operands, [&](Term part) { return !(is_used = is_used || part == call); });
      return !is_used;
    });
    // Those of a contract are seldom made where the lemma is needed.
    std::vector<Term> of_claim = all;
    std::erase_if(of_claim, [&](Term call) {
      return occurs_in(call, assuming_returns(symbolic_.contract(function), terms_), terms_);
    });
    const Term measure = hint.parts.size() > 1 ? terms_.size(value_of_hint(symbolic_, hint.parts[1])) : Term{};
    std::set<std::pair<std::vector<Term>, Term>> tried;
    for (const auto& form : {std::pair(std::vector<Term>(), bare),
                             {inner, bare},
                             {{}, guarded},
                             {inner, guarded},
                             {of_claim, guarded},
                             {all, guarded}}) {
      if (tried.insert(form).second &&
          prove({terms_.program().functions[function].arity(), form.first, form.second, measure}))
        return;
    }
  }

 private:
  Term call_of(Index function) { return terms_.result(function, 0, symbolic_.parameters_of(function)); }
  bool prove(Index function, Term claim) { return prove({terms_.program().functions[function].arity(), {}, claim}); }

  bool prove(Lemma lemma) {
    if (!holds_by_induction(lemma, Terms::always, facts_, reasoner_)) return false;
    facts_.lemmas.push_back(std::move(lemma));
    return true;
  }

  Facts& facts_;
  Reasoner& reasoner_;
  SymbolicProgram& symbolic_;
  Terms& terms_;
};

}  // namespace

// These rungs know nothing of results, so their proof holds for any.
std::optional<Abstraction> prove_well_founded(Index component, Reasoner& reasoner) {
  // An exact test that drags on is not worth an equation.
  constexpr std::uint64_t most_work_per_test = 1'000'000;
  for (const Rung rung : {Rung::structural, Rung::mcs}) {
    Abstraction abstraction = abstract(reasoner.symbolic().recursive_steps(component), rung, reasoner);
    const Outcome outcome = solve_at(rung, abstraction.problem, {}, reasoner.budget(), most_work_per_test);
    if (outcome.limit) throw LimitReached(*outcome.limit);
    if (outcome.verdict == Verdict::terminates) return abstraction;
  }
  return std::nullopt;
}

void prove_lemmas(Facts& facts, Reasoner& reasoner) {
  const Program& program = reasoner.program();
  const std::span<const Index> functions = reasoner.calls().functions_of(facts.component);
  const bool is_recursive = reasoner.calls().is_recursive(functions.front());
  const Theme theme = facts.topic.theme;
  if (program.is_rewrite_system()) return;
  if (theme == Theme::definition) facts.has_equations = !is_recursive || prove_well_founded(facts.component, reasoner);
  LemmaSearch search(facts, reasoner);
  for (const Index function : functions) {
    if (facts.has_equations && is_recursive && program.functions[function].role != Function::Role::kind_test)
      search.prove_kind_of_result(function);
    if (theme == Theme::twin && functions.size() == 1) search.prove_twins(function, facts.topic.detail);
    if (theme == Theme::parts && is_recursive) search.prove_finite(function);
  }
  for (const Hint& hint : theme == Theme::lemma ? std::span(program.hints) : std::span<const Hint>()) {
    if (hint.kind == Hint::Kind::lemma && hint.parts.front() == functions.front()) search.prove_written(hint);
  }
}

// The measures are the size of each variable, and their sum.
bool holds_by_induction(Lemma& lemma, Term assumption, const Facts& in_hand, Reasoner& reasoner) {
  Terms& terms = reasoner.terms();
  lemma.triggers = triggers_in(lemma.claim, terms);
  std::vector<Term> measures;
  if (lemma.measure != Term{}) measures.push_back(lemma.measure);
  Term sum = terms.integer(0);
  for (const Term variable : terms.parameters(lemma.arity))
    sum = terms.add(sum, measures.emplace_back(terms.size(variable)));
  if (lemma.arity != 1) measures.push_back(terms.size(sum));
  Knowledge knowledge = knowledge_for(in_hand);
  knowledge.hypothesis = &lemma;
  return std::ranges::any_of(measures, [&](Term falling) {
    lemma.measure = falling;
    return reasoner.follows(assumption, lemma.statement(terms), knowledge);
  });
}

}  // namespace descent

#include "descent/analyzer/abstraction/equations.hpp"

namespace descent {
namespace {

// How far from the query a call may be, in facts, to have its equation stated, and to trigger lemmas.
constexpr Index deepest_equation = 1;
constexpr Index deepest_trigger = 1;
/// For calls on a constructor term, whose equations are nearly evaluations, and on parts of the parameters.
constexpr Index deepest_evaluation = 4;
constexpr Index deepest_pattern = 2;
constexpr Index most_equations = 80;
constexpr std::size_t most_instances = 60;

}  // namespace

class Equations::Instances {
 public:
  Instances(Equations& owner, const Lemma* hypothesis)
      : owner_(owner), terms_(owner.symbolic_.terms()), hypothesis_(hypothesis) {}

  Term operator()(const Encoder::Mention& call, Index depth) {
    const Node& node = terms_[call.result];
    Term known = Terms::always;
    if (!call.value_is_used) return known;
    if (depth <= reach_of(node) && owner_.functions.contains(node.index) && equations_ < most_equations) {
      const Term equation = owner_.equation(call.result);
      if (depth == 0 || !builds_more(equation, call.result)) {
        known = equation;
        ++equations_;
      }
    }
    for (Index i = 0; i < node.operands.size() && depth <= deepest_trigger; ++i)
      arguments_[{node.index, i}].insert(node.operands[i]);
    for (const Lemma& lemma : owner_.lemmas) known = terms_.both(known, instances_for(lemma, node, depth));
    return hypothesis_ == nullptr ? known : terms_.both(known, instances_for(*hypothesis_, node, depth));
  }

 private:
  [[nodiscard]] Index reach_of(const Node& call) const {
    const auto any_argument = [&](auto test) { return std::any_of(call.operands.begin(), call.operands.end(), test); };
    if (any_argument([&](Term t) { return terms_[t].op == Op::construct; })) return deepest_evaluation;
    return any_argument([&](Term t) { return terms_.has_result(t); }) ? deepest_equation : deepest_pattern;
  }

  /// Whether the equation has a call of the same function on a larger constructor term, which would go on for ever.
  [[nodiscard]] bool builds_more(Term equation, Term call) const {
    bool is_found = false;
    terms_.walk({equation}, [&](Term term) {
      const Node& node = terms_[term];
      if (node.op == Op::result && node.index == terms_[call].index && terms_.weight(term) > terms_.weight(call))
        is_found = is_found || std::any_of(node.operands.begin(), node.operands.end(), [&](Term t) {
                     return terms_[t].op == Op::construct && !contains(terms_[call].operands, t);
                   });
      return terms_.has_result(term);
    });
    return is_found;
  }

  /// A lemma about one call brings in no others, so it can be stated for every call.
  Term instances_for(const Lemma& lemma, const Node& call, Index depth) {
    std::set<Term> calls;
    terms_.walk({lemma.claim}, [&](Term term) {
      if (terms_[term].op == Op::result) calls.insert(term);
      return terms_.has_result(term);
    });
    if (calls.size() != 1 || terms_[*calls.begin()].operands != terms_.parameters(lemma.arity))
      return depth <= deepest_trigger ? instances(lemma, {}) : Terms::always;
    return terms_[*calls.begin()].index == call.index ? instances(lemma, call.operands) : Terms::always;
  }

  Term instances(const Lemma& lemma, std::vector<Term> chosen) {
    terms_.budget().spend(10);
    if (lemma.triggers.size() != lemma.arity || stated_[&lemma].size() >= most_instances) return Terms::always;
    if (chosen.size() == lemma.arity) {
      if (!stated_[&lemma].insert(chosen).second) return Terms::always;
      Substitution substitute(terms_, chosen);
      const Term instance = substitute(owner_.statement(lemma));
      return &lemma == hypothesis_ ? terms_.implies(terms_.less(substitute(lemma.measure), lemma.measure), instance)
                                   : instance;
    }
    Term all = Terms::always;
    for (const Term argument : arguments_[lemma.triggers[chosen.size()]]) {
      chosen.push_back(argument);
      all = terms_.both(all, instances(lemma, chosen));
      chosen.pop_back();
    }
    return all;
  }

  Equations& owner_;
  Terms& terms_;
  const Lemma* hypothesis_;
  Index equations_ = 0;
  std::map<Edge, std::set<Term>> arguments_;
  std::map<const Lemma*, std::set<std::vector<Term>>> stated_;
};

Term Equations::statement(const Lemma& lemma) {
  Terms& terms = symbolic_.terms();
  Term premise = Terms::always;
  for (const Term call : lemma.returning) premise = terms.both(premise, terms.returns(call));
  return terms.implies(premise, lemma.claim);
}

Term Equations::equation(Term result) {
  Terms& terms = symbolic_.terms();
  const Return& body = symbolic_.returns(terms[result].index).front();
  const Term value = assuming_returns(terms.choice(body.condition, body.value, terms.integer(0)), terms);
  return terms.identical(result, Substitution(terms, terms[result].operands)(value));
}

Prover::Facts Equations::facts(const Lemma* hypothesis) { return Instances(*this, hypothesis); }

}  // namespace descent

#include "descent/checker/program/theory.hpp"

#include "descent/checker/logic/lemmas.hpp"
#include "descent/checker/logic/smtlib.hpp"

namespace descent::checker {
namespace {

/// Which facts about calls are spelt out, beside the summaries. Fewer make a smaller query, so they are tried in this
/// order.
struct Reach {
  bool bodies_without_recursion;
  bool one_step_of_recursion;
  /// Also for calls whose results are not used.
  bool all_calls;
  /// How many rounds of facts give calls to equations, and in all but the last to lemmas.
  Index rounds_of_equations;
};
constexpr std::array<Reach, 6> reaches{{{false, false, false, 0},
                                        {true, false, false, 1},
                                        {true, true, false, 2},
                                        {true, true, false, 3},
                                        {true, true, true, 3},
                                        {true, true, true, 4}}};

constexpr std::size_t most_bodies = 300;
constexpr std::size_t most_instances = 300;

}  // namespace

/// Gathers instances of what is known, for the calls in a formula and then for those in the instances.
class Theory::Instantiation {
 public:
  Instantiation(Theory& theory, const Reach& reach) : theory_(theory), formulas_(theory.formulas), reach_(reach) {}

  std::vector<Expr> with_facts(Expr formula) {
    facts_ = {formula};
    for (std::size_t done = 0; done < facts_.size() && theory_.knows_calls; ++round_) {
      const auto first_new = facts_.begin() + static_cast<std::ptrdiff_t>(std::exchange(done, facts_.size()));
      for (const Expr part : formulas_.parts_of({first_new, facts_.end()})) {
        if (formulas_[part].form == Form::result || formulas_[part].form == Form::returns) add_facts(formulas_[part]);
      }
      for (const Lemma& lemma : theory_.lemmas) add_instances(lemma, {});
    }
    return std::move(facts_);
  }

 private:
  void add_facts(const Shape& call) {
    const Expr returns = formulas_.make({Form::returns, call.operands, call.index, call.detail});
    const Expr result = formulas_.make({Form::result, call.operands, call.index, call.detail});
    const bool matters = call.form == Form::result || reach_.all_calls;
    const bool is_in_order = theory_.outline.component_of[call.index] <= theory_.component_in_hand;
    if (matters && is_in_order && theory_.summaries.contains(call.index) && summarised_.size() < 10 * most_bodies &&
        summarised_.insert(returns).second) {
      std::vector<Expr> arguments = call.operands;
      arguments.push_back(result);
      // A summary with calls leads to more summaries, perhaps without end.
      Expr known = formulas_.truth(true);
      for (const Expr claim : theory_.summaries.at(call.index)) {
        const std::vector<Expr> parts = formulas_.parts_of({claim});
        const bool has_call =
            std::any_of(parts.begin(), parts.end(), [&](Expr part) { return formulas_[part].form == Form::result; });
        if (!has_call || round_ <= reach_.rounds_of_equations) known = formulas_.both(known, claim);
      }
      facts_.push_back(formulas_.implies(returns, formulas_.substitute(known, arguments)));
    }
    const bool is_wanted = theory_.outline.is_recursive(call.index)
                               ? reach_.one_step_of_recursion && round_ == 0 && matters
                               : reach_.bodies_without_recursion;
    if (is_wanted && spelt_out_.size() < most_bodies && spelt_out_.insert(returns).second)
      facts_.push_back(definition(call, returns, result));
    if (!matters || reach_.rounds_of_equations == 0) return;
    std::vector<Edge> places;
    for (Index i = 0; i < call.operands.size(); ++i) places.emplace_back(call.index, i);
    for (const Lemma& lemma : theory_.lemmas) {
      if (lemma.triggers == places && round_ <= reach_.rounds_of_equations + 2) add_instances(lemma, call.operands);
    }
    const bool is_on_data = std::any_of(call.operands.begin(), call.operands.end(),
                                        [&](Expr e) { return formulas_[e].form == Form::construct; });
    const bool branches = theory_.outline.recursive_sites[theory_.outline.component_of[call.index]].size() > 1;
    const bool goes_further = is_on_data && (!branches || reach_.all_calls);
    if (round_ >= reach_.rounds_of_equations + (goes_further ? 2 : 0)) return;
    if (theory_.total_functions.contains(call.index) && spelt_out_.size() < most_bodies &&
        spelt_out_.insert(result).second) {
      const Body::Way& way = theory_.body(call.index, Calls::total).ways.front();
      facts_.push_back(formulas_.equal(
          result,
          formulas_.substitute(formulas_.choice(way.condition, way.value, formulas_.integer(0)), call.operands)));
    }
    for (Index i = 0; i < call.operands.size() && round_ + 1 < reach_.rounds_of_equations; ++i)
      arguments_[{call.index, i}].insert(call.operands[i]);
  }

  // Sound because: a call that returns does so in one of the body's ways. A program's function has just one, and
  // returns if its condition holds. That converse is kept from recursive functions and from those in hand, where it
  // would widen the induction hypothesis.
  Expr definition(const Shape& call, Expr returns, Expr result) {
    const bool has_converse = theory_.program.functions[call.index].role != Function::Role::unspecified &&
                              !theory_.program.is_rewrite_system() && !theory_.outline.is_recursive(call.index) &&
                              theory_.outline.component_of[call.index] < theory_.component_in_hand;
    Expr some_way = formulas_.truth(false);
    Expr converse = formulas_.truth(true);
    for (const Body::Way& way : theory_.body(call.index).ways) {
      const std::vector<Expr> instance = formulas_.substitute({way.condition, way.value}, call.operands);
      some_way = formulas_.either(some_way, formulas_.both(instance[0], formulas_.equal(result, instance[1])));
      if (has_converse) converse = formulas_.implies(instance[0], returns);
    }
    return formulas_.both(formulas_.implies(returns, some_way), converse);
  }

  void add_instances(const Lemma& lemma, std::vector<Expr> chosen) {
    theory_.budget.spend(10);
    if (stated_[&lemma].size() >= most_instances) return;
    if (chosen.size() < lemma.triggers.size()) {
      for (const Expr argument : arguments_[lemma.triggers[chosen.size()]]) {
        chosen.push_back(argument);
        add_instances(lemma, chosen);
        chosen.pop_back();
      }
    } else if (stated_[&lemma].insert(chosen).second) {
      const Expr applies = lemma.measure ? formulas_.less(formulas_.substitute(*lemma.measure, chosen), *lemma.measure)
                                         : formulas_.truth(true);
      facts_.push_back(formulas_.implies(applies, formulas_.substitute(lemma.statement, chosen)));
    }
  }

  Theory& theory_;
  Formulas& formulas_;
  Reach reach_;
  Index round_ = 0;
  std::vector<Expr> facts_;
  std::set<Expr> summarised_;
  std::set<Expr> spelt_out_;
  std::map<Edge, std::set<Expr>> arguments_;
  std::map<const Lemma*, std::set<std::vector<Expr>>> stated_;
};

const Body& Theory::body(Index function, Calls calls) {
  if (!bodies_.contains({function, calls}))
    bodies_.emplace(std::pair(function, calls), body_of(function, outline, formulas, calls));
  return bodies_.at({function, calls});
}

bool Theory::is_valid(Expr claim) {
  if (claim == formulas.truth(true)) return true;
  std::size_t tried = 0;
  for (const Reach& reach : reaches) {
    std::vector<Expr> assertions = Instantiation(*this, reach).with_facts(formulas.negation(claim));
    if (std::exchange(tried, assertions.size()) == assertions.size()) continue;
    for (const Expr lemma : definitions_for(assertions, formulas)) assertions.push_back(lemma);
    if (cvc5_.is_unsatisfiable(to_smtlib(assertions, formulas))) return true;
  }
  return false;
}

}  // namespace descent::checker

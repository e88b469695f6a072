#include "descent/checker/program/theory.hpp"

#include <set>
#include "descent/checker/logic/lemmas.hpp"
#include "descent/checker/logic/smtlib.hpp"

namespace descent::checker {

Theory::Theory(const Program& of, const Item& certificate, Cvc5& cvc5, Budget& within)
    : program(of),
      budget(within),
      outline(of),
      formulas(of, within),
      terms(certificate.list("terms"), outline, formulas),
      cvc5_(cvc5) {
  check_summaries(certificate.list("summaries"));
}

const Body& Theory::body(Index function) {
  if (!bodies_.contains(function)) bodies_.emplace(function, body_of(function, outline, formulas));
  return bodies_.at(function);
}

// Sound because: of induction on the call graph's components, and within one on the depth of an evaluation that
// returns. A summary is assumed only of calls that return, and a body can know that only of the calls that it makes.
// For that, a summary must not mention calls itself. Nothing here needs the function to terminate.
void Theory::check_summaries(const std::vector<Item>& summaries) {
  for (const Item& entry : summaries) {
    const Index function = outline.functions[entry["function"]];
    Expr& summary = summaries_.try_emplace(function, formulas.truth(true)).first->second;
    for (const Item& claim : entry["claims"].items())
      summary = formulas.both(summary, terms.formula(claim, program.functions[function].arity() + 1));
    for (const Expr part : formulas.parts_of({summary}))
      require(formulas[part].form != Form::result, "a summary mentions a call");
  }
  for (const auto& entry : summaries_) {
    const Function& function = program.functions[entry.first];
    for (const Body::Way& way : body(entry.first).ways) {
      std::vector<Expr> arguments = formulas.arguments(function.arity());
      arguments.push_back(way.value);
      checker::within("the summary of " + function.name, [&] {
        require(is_valid(formulas.implies(way.condition, formulas.substitute(entry.second, arguments))),
                "it does not follow from the body");
      });
    }
  }
}

// Sound because: a call that returns does so in one of the body's ways. A program's function has just one, and returns
// if its condition holds. That converse is kept from recursive functions, where it would widen the induction
// hypothesis.
Expr Theory::definition(const Shape& call) {
  const Expr returns = formulas.make({Form::returns, call.operands, call.index, call.detail});
  const Expr result = formulas.make({Form::result, call.operands, call.index, call.detail});
  Expr some_way = formulas.truth(false);
  Expr converse = formulas.truth(true);
  for (const Body::Way& way : body(call.index).ways) {
    const std::vector<Expr> instance = formulas.substitute({way.condition, way.value}, call.operands);
    some_way = formulas.either(some_way, formulas.both(instance[0], formulas.equal(result, instance[1])));
    if (!program.is_rewrite_system() && !outline.is_recursive(call.index))
      converse = formulas.implies(instance[0], returns);
  }
  return formulas.both(formulas.implies(returns, some_way), converse);
}

std::vector<Expr> Theory::with_facts_about_calls(Expr formula, Unfolding unfolding) {
  constexpr std::size_t most_definitions = 200;
  std::vector<Expr> facts{formula};
  std::set<Expr> summarised;
  std::set<Expr> defined;
  for (std::size_t next = 0; next < facts.size(); ++next) {
    for (const Expr part : formulas.parts_of({facts[next]})) {
      const Shape& call = formulas[part];
      if (call.form != Form::result && call.form != Form::returns) continue;
      const Expr returns = formulas.make({Form::returns, call.operands, call.index, call.detail});
      const bool matters = call.form == Form::result || unfolding == Unfolding::everything;
      if (matters && summaries_.contains(call.index) && summarised.insert(returns).second) {
        std::vector<Expr> arguments = call.operands;
        arguments.push_back(formulas.make({Form::result, call.operands, call.index, call.detail}));
        facts.push_back(formulas.implies(returns, formulas.substitute(summaries_.at(call.index), arguments)));
      }
      const bool is_wanted = outline.is_recursive(call.index) ? unfolding >= Unfolding::one_step && next == 0 && matters
                                                              : unfolding != Unfolding::none;
      if (is_wanted && defined.size() < most_definitions && defined.insert(returns).second)
        facts.push_back(definition(call));
    }
  }
  return facts;
}

bool Theory::is_valid(Expr claim) {
  if (claim == formulas.truth(true)) return true;
  std::size_t tried = 0;
  for (const Unfolding unfolding :
       {Unfolding::none, Unfolding::without_recursion, Unfolding::one_step, Unfolding::everything}) {
    std::vector<Expr> assertions = with_facts_about_calls(formulas.negation(claim), unfolding);
    if (std::exchange(tried, assertions.size()) == assertions.size()) continue;
    for (const Expr lemma : definitions_for(assertions, formulas)) assertions.push_back(lemma);
    if (cvc5_.is_unsatisfiable(to_smtlib(assertions, formulas))) return true;
  }
  return false;
}

}  // namespace descent::checker

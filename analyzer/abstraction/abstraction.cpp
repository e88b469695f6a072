#include "descent/analyzer/abstraction/abstraction.hpp"

#include "descent/analyzer/abstraction/constraints.hpp"
#include "descent/analyzer/abstraction/structural.hpp"
#include "descent/analyzer/logic/simple_claims.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

std::vector<Term> terms_of(const Step& step) {
  std::vector<Term> roots = step.arguments;
  roots.push_back(step.condition);
  return roots;
}

}  // namespace

std::string name_of(const Step& step) {
  std::string name;
  for (const Index site : step.sites) name += (name.empty() ? "c" : "_c") + std::to_string(site + 1);
  return name;
}

std::vector<Step> Reasoner::recursive_steps(Index component) {
  std::vector<Step> steps;
  for (const Index function : symbolic_.functions_of(component)) {
    for (const Index site : symbolic_.sites_of(function)) {
      if (symbolic_.components().of[program().sites[site].callee] == component) steps.push_back(symbolic_.step(site));
    }
  }
  return steps;
}

std::unique_ptr<Prover> Reasoner::prover_for(const std::vector<Term>& roots, Rung rung) {
  if (powers_of(rung).results) summaries_.prepare(roots, rung);
  return std::make_unique<Prover>(smt_, terms(), summaries_.facts(rung));
}

bool Reasoner::is_possible(const Step& step, Rung rung) {
  if (step.condition == Terms::never) return false;
  const std::unique_ptr<Prover> prover = prover_for({step.condition}, rung);
  prover->assume(step.condition);
  return !prover->is_contradictory();
}

std::vector<bool> Reasoner::consequences(const Step& step, const std::vector<Term>& claims, Rung rung) {
  constexpr std::ptrdiff_t most_claims_without_samples = 24;
  std::vector<std::optional<bool>> settled = settle_simple_claims(step.condition, claims, terms());
  if (std::count(settled.begin(), settled.end(), std::nullopt) > most_claims_without_samples)
    samples_.refute(step.from, step.condition, claims, settled);
  std::vector<Term> open;
  for (Index i = 0; i < claims.size(); ++i) {
    if (!settled[i]) open.push_back(claims[i]);
  }
  std::vector<bool> answers;
  if (smt_.is_ration_spent()) {
    answers.resize(open.size());
  } else if (!open.empty()) {
    Prover prover(smt_, terms(), summaries_.facts(rung));
    prover.assume(step.condition);
    answers = prover.proves_each(open);
  }
  std::vector<bool> proved;
  auto answer = answers.begin();
  for (const std::optional<bool> follows : settled) proved.push_back(follows ? *follows : *answer++);
  return proved;
}

std::optional<Constraint> Reasoner::constraint_of(const Step& step, const MeasureTable& measures, Rung rung) {
  const std::vector<Term>& before = measures.at(step.from);
  const std::vector<Term>& after = measures.at(step.to);
  if (!powers_of(rung).conditions) {
    Constraint constraint(count_of(before), count_of(after));
    structural_graph(step, terms()).for_each_arc([&](Arc arc) { constraint.add_forward(arc); });
    return constraint;
  }
  const auto prove = [&] { return prove_constraint(step, before, after, rung, *this); };
  std::vector<Term> key = terms_of(step);
  if (std::any_of(key.begin(), key.end(), [&](Term term) { return terms().has_result(term); })) return prove();
  for (const std::vector<Term>* nodes : {&before, &after}) {
    key.push_back(Terms::truth(powers_of(rung).results));
    key.insert(key.end(), nodes->begin(), nodes->end());
  }
  const auto known = constraints_without_results_.find(key);
  if (known != constraints_without_results_.end()) return known->second;
  std::optional<Constraint> constraint = prove();
  if (!smt_.is_ration_spent()) constraints_without_results_.emplace(key, constraint);
  return constraint;
}

Abstraction Reasoner::abstract(const std::vector<Step>& steps, Rung rung, Nodes kind) {
  return abstract_part(steps, steps, rung, kind);
}

Abstraction Reasoner::abstract_part(const std::vector<Step>& part, const std::vector<Step>& steps, Rung rung,
                                    Nodes kind) {
  Abstraction abstraction{rung};
  if (powers_of(rung).results) {
    std::vector<Term> roots;
    for (const Step& step : steps) {
      for (const Term term : terms_of(step)) roots.push_back(term);
    }
    abstraction.helpers = summaries_.prepare(roots, rung);
  }
  const MeasureTable measures =
      choose_measures(steps, kind == Nodes::of_the_rung ? rung : Rung::structural, symbolic_, summaries_);
  std::map<Edge, Index> nodes;
  for (const Step& step : steps) nodes.insert({{{step.from, step.from_case}, 0}, {{step.to, step.to_case}, 0}});
  for (auto& [key, node] : nodes) {
    const auto [function, which] = key;
    std::vector<std::string> names;
    for (const Term measure : measures.at(function)) {
      names.push_back(measure_text(measure, function, terms()));
      while (std::count(names.begin(), names.end(), names.back()) > 1) names.back() += '_';
    }
    const std::string suffix = which == no_index ? "" : " (case " + std::to_string(which + 1) + ")";
    node = abstraction.problem.add_function(program().functions[function].name + suffix, std::move(names));
    abstraction.functions.push_back(function);
    abstraction.cases.push_back(which);
    abstraction.measures.push_back(measures.at(function));
  }
  for (const Step& step : part) {
    std::optional<Constraint> constraint = constraint_of(step, measures, rung);
    (constraint ? abstraction.steps : abstraction.impossible).push_back(step);
    if (!constraint) continue;
    const std::string suffix = step.to_case == no_index ? "" : "_to" + std::to_string(step.to_case + 1);
    abstraction.problem.calls.push_back({name_of(step) + suffix, nodes[{step.from, step.from_case}],
                                         nodes[{step.to, step.to_case}], std::move(*constraint)});
  }
  return abstraction;
}

}  // namespace descent

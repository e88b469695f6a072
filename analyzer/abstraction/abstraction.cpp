#include "descent/analyzer/abstraction/abstraction.hpp"

#include "descent/analyzer/abstraction/constraints.hpp"
#include "descent/analyzer/abstraction/structural.hpp"
#include "descent/analyzer/symbolic/term_text.hpp"

namespace descent {
namespace {

std::optional<Constraint> constraint_of(const Step& step, const MeasureTable& measures, Rung rung, Reasoner& reasoner) {
  const std::vector<Term>& before = measures.at(step.from);
  const std::vector<Term>& after = measures.at(step.to);
  if (powers_of(rung).conditions) return prove_constraint(step, before, after, rung, reasoner);
  Constraint constraint(count_of(before), count_of(after));
  structural_graph(step, reasoner.terms()).for_each_arc([&](Arc arc) { constraint.add_forward(arc); });
  return constraint;
}

}  // namespace

std::string name_of(const Step& step) {
  std::string name;
  for (const Index site : step.sites) name += (name.empty() ? "c" : "_c") + std::to_string(site + 1);
  return name;
}

Abstraction abstract(const std::vector<Step>& steps, Rung rung, Reasoner& reasoner, Nodes kind) {
  return abstract_part(steps, steps, rung, reasoner, kind);
}

Abstraction abstract_part(const std::vector<Step>& part, const std::vector<Step>& steps, Rung rung, Reasoner& reasoner,
                          Nodes kind) {
  Abstraction abstraction{rung};
  const MeasureTable measures = choose_measures(steps, kind == Nodes::of_the_rung ? rung : Rung::structural, reasoner);
  std::map<Edge, Index> nodes;
  for (const Step& step : steps) nodes.insert({{{step.from, step.from_case}, 0}, {{step.to, step.to_case}, 0}});
  for (auto& [key, node] : nodes) {
    const auto [function, which] = key;
    std::vector<std::string> names;
    for (const Term measure : measures.at(function)) {
      names.push_back(measure_text(measure, function, reasoner.terms()));
      while (std::count(names.begin(), names.end(), names.back()) > 1) names.back() += '_';
    }
    const std::string suffix = which == no_index ? "" : " (case " + std::to_string(which + 1) + ")";
    node = abstraction.problem.add_function(reasoner.program().functions[function].shown_name() + suffix,
                                            std::move(names));
    abstraction.functions.push_back(function);
    abstraction.cases.push_back(which);
    abstraction.measures.push_back(measures.at(function));
  }
  for (const Step& step : part) {
    std::optional<Constraint> constraint = constraint_of(step, measures, rung, reasoner);
    (constraint ? abstraction.steps : abstraction.impossible).push_back(step);
    if (!constraint) continue;
    const std::string suffix = step.to_case == no_index ? "" : "_to" + std::to_string(step.to_case + 1);
    abstraction.problem.calls.push_back({name_of(step) + suffix, nodes[{step.from, step.from_case}],
                                         nodes[{step.to, step.to_case}], std::move(*constraint)});
  }
  return abstraction;
}

}  // namespace descent

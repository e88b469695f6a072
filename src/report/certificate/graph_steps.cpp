#include "descent/src/report/certificate/graph_steps.hpp"

#include "descent/solver/names.hpp"

namespace descent {
namespace {

using Rule = GraphEvidence::Rule;

constexpr NameTable<Rule, 5> rule_names{{{Rule::sorted_values, "sorted-values"},
                                         {Rule::matchings, "matchings"},
                                         {Rule::least_value, "least-value"},
                                         {Rule::closure, "closure"},
                                         {Rule::rank2, "rank-2"}}};

std::string cells_of(const SizeChangeGraph& graph) {
  std::string cells(std::size_t{graph.sources()} * graph.targets(), '.');
  graph.for_each_arc(
      [&](Arc arc) { cells[std::size_t{arc.from} * graph.targets() + arc.to] = arc.strict ? '>' : '='; });
  return cells;
}

GraphNames names_of_cases(const Elaboration& elaboration, const GraphNames& plain) {
  GraphNames names;
  for (const auto& [function, order] : elaboration.cases)
    names.functions.push_back(plain.functions[function] + " | " + cells_of(order));
  for (Index c = 0; c < elaboration.origins.size(); ++c)
    names.calls.push_back(plain.calls[elaboration.origins[c]] + " | " +
                          cells_of(elaboration.cases[elaboration.problem.calls[c].from].second));
  return names;
}

void write_step(Json& json, const GraphEvidence::Step& step, const GraphNames& names, Budget& budget) {
  json.field("rule", name_in(rule_names, step.rule));
  json.field("group", names.calls[step.group]);
  if (step.transposed) json.field("transposed", true);
  const auto write_graphs = [&](const GraphEvidence::Graphs& graphs) {
    json.array(graphs, [&](const auto& entry) {
      budget.spend(100);
      json.tuple(names.functions[entry.first], cells_of(entry.second));
    });
  };
  if (step.rule == Rule::closure) {
    json.field("start", names.functions[step.start]);
    json.key("graphs");
    return write_graphs(step.rounds.front());
  }
  if (step.rule == Rule::rank2) return json.key("rounds").array(step.rounds, write_graphs);
  json.key("parameters").array(step.parameters, [&](const GraphEvidence::Parameter& each) {
    step.rule == Rule::least_value ? json.tuple(names.functions[each.function], each.position, each.level)
                                   : json.tuple(names.functions[each.function], each.position);
  });
  if (step.rule != Rule::matchings) return;
  json.key("matchings").array(step.matchings, [&](const auto& entry) {
    json.list([&] {
      json.value(names.calls[entry.first]);
      json.array(entry.second, [&](const Edge& arc) { json.tuple(arc.first, arc.second); });
    });
  });
}

}  // namespace

void write_graph_steps(Json& json, const ConstraintEvidence& evidence, const GraphNames& names, Budget& budget) {
  const GraphNames used = evidence.elaboration ? names_of_cases(*evidence.elaboration, names) : names;
  if (evidence.elaboration) json.field("elaborated", true);
  if (evidence.elaboration && evidence.elaboration->is_from_entry) json.field("from_entry", true);
  json.key("steps").objects(evidence.graphs.steps,
                            [&](const GraphEvidence::Step& step) { write_step(json, step, used, budget); });
}

}  // namespace descent

#include "descent/src/report/graph_files.hpp"

#include <set>

#include "descent/src/report/graph_text.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

std::string place_text(const Source& source, Span span) {
  const Position position = source.position(span.begin);
  return fmt::format("line {}:{}  {}", position.line, position.column, source.brief(span));
}

void write_call(Json& json, const GraphView& view, const Problem& graphs, Index c) {
  const ConstraintProblem::Call& call = view.problem.calls[c];
  const Signature& from = graphs.functions[call.from];
  const Signature& to = graphs.functions[call.to];
  json.field("name", call.name);
  json.field("from", from.name);
  json.field("to", to.name);
  if (!view.places.empty()) write_place(json, *view.source, view.places[c]);
  json.key("arcs").objects(graphs.calls[c].graph.arcs(), [&](Arc arc) {
    json.field("from", from.parameters[arc.from]);
    json.field("to", to.parameters[arc.to]);
    json.field("strict", arc.strict);
  });
  if (!call.graph.is_size_change_graph()) json.key("constraints").array(relation_texts(call.graph, from, to));
}

}  // namespace

void write_place(Json& json, const Source& source, Span span) {
  const Position position = source.position(span.begin);
  json.field("line", position.line);
  json.field("column", position.column);
  json.field("text", source.brief(span));
}

std::string to_scg(const GraphView& view, bool with_places, Budget& budget) {
  Text text;
  const ConstraintProblem& problem = view.problem;
  for (const Signature& function : problem.functions) {
    text.line(0, "function {}({})", scg_name(function.name), join(describe_each(function.parameters, scg_name), ", "));
  }
  text.gap();
  for (Index c = 0; c < problem.calls.size(); ++c) {
    const ConstraintProblem::Call& call = problem.calls[c];
    const Signature& from = problem.functions[call.from];
    const Signature& to = problem.functions[call.to];
    const std::vector<std::string> relations = relation_texts(call.graph, from, to);
    budget.spend(20 * (1 + relations.size()));
    text.line(0, "call {}: {} -> {} {}{}", scg_name(call.name), scg_name(from.name), scg_name(to.name),
              braced(relations), with_places ? "  # " + place_text(*view.source, view.places[c]) : "");
  }
  for (const auto& [name, span] : view.impossible)
    text.line(0, "# {} cannot happen: {}", name, place_text(*view.source, span));
  const Problem graphs = view.graphs(budget);
  for (const ComponentShape& shape : component_shapes(graphs))
    text.line(0, "# component {}", shape_text(graphs, shape));
  return text.take();
}

std::string to_json(const GraphView& view, const Subject& subject, Budget& budget) {
  const Problem graphs = view.graphs(budget);
  Json json;
  json.object([&] {
    write_subject(json, subject);
    json.field("abstraction", view.abstraction);
    json.key("functions").objects(graphs.functions, [&](const Signature& function) {
      json.field("name", function.name);
      json.key("parameters").array(function.parameters);
    });
    json.key("calls").objects(first_indices(graphs.calls.size()), [&](Index c) {
      budget.spend(100);
      write_call(json, view, graphs, c);
    });
    json.key("impossible_calls").objects(view.impossible, [&](const std::pair<std::string, Span>& call) {
      json.field("name", call.first);
      write_place(json, *view.source, call.second);
    });
    json.key("components").objects(component_shapes(graphs), [&](const ComponentShape& shape) {
      write_shape(json, graphs, shape);
    });
  });
  return json.line();
}

std::string to_sloped(const Problem& problem, const std::optional<std::string>& name) {
  std::vector<Index> arities;
  for (const Signature& function : problem.functions) arities.push_back(function.arity());
  std::vector<std::pair<Edge, std::vector<Arc>>> edges;
  std::set<Edge> taken;
  for (const Problem::Call& call : problem.calls) {
    const bool is_parallel = !taken.emplace(call.from, call.to).second;
    edges.emplace_back(Edge{call.from, is_parallel ? count_of(arities) : call.to}, call.graph.arcs());
    if (!is_parallel) continue;
    edges.emplace_back(Edge{count_of(arities), call.to}, SizeChangeGraph::identity(call.graph.targets()).arcs());
    arities.push_back(call.graph.targets());
  }

  Json json;
  const auto pair = [&](auto first, auto second) {
    json.array(std::array{true, false}, [&](bool is_first) { is_first ? first() : second(); });
  };
  json.object([&] {
    if (name) json.field("name", *name);
    json.key("Node").array(first_indices(arities.size()), [&](Index node) {
      pair([&] { json.value(node); }, [&] { json.array(first_indices(arities[node])); });
    });
    json.key("Edge").array(edges, [&](const auto& edge) {
      pair(
          [&] {
            json.array(std::array{edge.first.first, edge.first.second});
          },
          [&] {
            json.array(edge.second, [&](Arc arc) { json.array(std::array{arc.from, arc.to, arc.strict ? 1U : 0U}); });
          });
    });
    // Cyclist's own reader expects these two as well.
    json.key("Bud").array(std::vector<Index>());
    json.key("Height").array(first_indices(arities.empty() ? 0 : *std::max_element(arities.begin(), arities.end())));
  });
  return json.line();
}

}  // namespace descent

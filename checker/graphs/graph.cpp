#include "descent/checker/graphs/graph.hpp"

namespace descent::checker {

Graph::Graph(Index sources, Index targets, const Item& text) : Graph(sources, targets) {
  const std::string cells = text.text();
  if (cells.size() != std::size_t{sources} * targets || cells.find_first_not_of(".=>") != std::string::npos)
    throw Refusal("expected a graph with a cell for each pair of parameters");
  for (Index cell = 0; cell < cells.size(); ++cell) {
    if (cells[cell] != '.') add({cell / targets, cell % targets, cells[cell] == '>'});
  }
}

std::vector<Arc> Graph::arcs() const {
  std::vector<Arc> all;
  for (Index from = 0; from < sources(); ++from)
    for_each_bit(bits_.row(2 * from), [&](Index to) { all.push_back({from, to, has_strict(from, to)}); });
  return all;
}

std::string Graph::text() const {
  std::string cells(std::size_t{sources()} * targets(), '.');
  for (const Arc arc : arcs()) cells[std::size_t{arc.from} * targets() + arc.to] = arc.strict ? '>' : '=';
  return cells;
}

void Graph::add(Arc arc) {
  bits_.set(2 * arc.from, arc.to);
  if (arc.strict) bits_.set(2 * arc.from + 1, arc.to);
}

void Graph::add_all(const Graph& other, Index offset) {
  for (const Arc arc : other.arcs()) add({arc.from + offset, arc.to + offset, arc.strict});
}

Graph Graph::part(Index first_source, Index sources, Index first_target, Index targets) const {
  Graph result(sources, targets);
  for (const auto [from, to, strict] : arcs()) {
    if (from >= first_source && from < first_source + sources && to >= first_target && to < first_target + targets)
      result.add({from - first_source, to - first_target, strict});
  }
  return result;
}

Graph Graph::then(const Graph& next) const {
  Graph result(sources(), next.targets());
  for (const auto [from, via, strict] : arcs()) {
    unite(result.bits_.row(2 * from), next.bits_.row(2 * via));
    unite(result.bits_.row(2 * from + 1), next.bits_.row(strict ? 2 * via : 2 * via + 1));
  }
  return result;
}

Graph Graph::closed() const {
  for (Graph paths = *this;;) {
    const Graph longer = paths.then(paths);
    if (paths.implies(longer)) return paths;
    unite(paths.bits_.words(), longer.bits_.words());
  }
}

bool Graph::has_strict_loop() const {
  for (Index node = 0; node < sources(); ++node) {
    if (has_strict(node, node)) return true;
  }
  return false;
}

}  // namespace descent::checker

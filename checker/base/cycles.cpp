#include "descent/checker/base/cycles.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include "descent/solver/graph/numbering.hpp"

namespace descent::checker {

std::vector<Index> components_of(std::size_t vertices, const std::vector<Edge>& edges) {
  const boost::adjacency_list<> graph(edges.begin(), edges.end(), vertices);
  std::vector<Index> components(vertices);
  if (vertices > 0) boost::strong_components(graph, components.data());
  return components;
}

std::vector<std::vector<Index>> edges_on_cycles(std::vector<Edge> edges) {
  Numbering<Index> vertices;
  for (auto& [from, to] : edges) {
    from = vertices.number(from);
    to = vertices.number(to);
  }
  const std::vector<Index> components = components_of(vertices.size(), edges);
  std::vector<std::vector<Index>> groups(vertices.size());
  for (Index e = 0; e < edges.size(); ++e) {
    if (components[edges[e].first] == components[edges[e].second]) groups[components[edges[e].first]].push_back(e);
  }
  std::erase_if(groups, [](const std::vector<Index>& group) { return group.empty(); });
  return groups;
}

}  // namespace descent::checker

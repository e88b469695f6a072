#include "descent/solver/graph/digraph.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace descent {

StrongComponents strong_components(Index vertices, const std::vector<Edge>& edges) {
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                   boost::no_property, Index, Index>;
  StrongComponents result{0, std::vector<Index>(vertices)};
  if (vertices == 0) return result;
  const Graph graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), vertices);
  result.count = boost::strong_components(
      graph, boost::make_iterator_property_map(result.of.begin(), get(boost::vertex_index, graph)));
  return result;
}

std::vector<std::vector<Index>> cyclic_edge_groups(Index vertices, const std::vector<Edge>& edges) {
  const StrongComponents components = strong_components(vertices, edges);
  std::vector<std::vector<Index>> groups(components.count);
  for (Index e = 0; e < edges.size(); ++e) {
    const auto [from, to] = edges[e];
    if (components.of[from] == components.of[to]) groups[components.of[from]].push_back(e);
  }
  std::erase_if(groups, [](const std::vector<Index>& group) { return group.empty(); });
  return groups;
}

}  // namespace descent

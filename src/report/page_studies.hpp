#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/problem.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

/// Graphviz's input for the pictures of a page. Those that are alike are shared.
struct Pictures {
  std::vector<std::string> graphs;

  Index add(const std::string& dot);
};

/// The fields `functions` and `calls`. Each call has a text, if there are any.
void write_graphs(Json& json, const Problem& graphs, const std::vector<std::string>& texts, Budget& budget);

/// How the plain closure, the closure with subsumption and the rank-2 solver go about strongly connected graphs, as far
/// as a reader could take that in. Returns how many steps it has written.
std::size_t write_study(Json& json, const Problem& graphs, Pictures& pictures, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/graph/problem.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

/// Graphviz's input for the pictures of a page. Layers that are alike share theirs.
struct Pictures {
  std::vector<std::string> graphs;

  Index add(const std::string& dot);
};

/// The rounds of the rank-2 solver and its two automata, as far as a reader could take them in.
void write_rank_two(Json& json, const Problem& graphs, Pictures& pictures, Budget& budget);

}  // namespace descent

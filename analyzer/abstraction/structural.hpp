#pragma once

#include "descent/analyzer/symbolic/symbolic_program.hpp"
#include "descent/solver/graph/size_change_graph.hpp"

namespace descent {

/// The arcs between sizes of parameters that syntax alone shows. Each argument gets at most one, so the
/// graph is reverse-deterministic.
[[nodiscard]] SizeChangeGraph structural_graph(const Step& step, Terms& terms);

}  // namespace descent

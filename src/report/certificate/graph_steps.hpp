#pragma once

#include "descent/solver/mcs/evidence.hpp"
#include "descent/src/report/json.hpp"

namespace descent {

/// What a certificate calls the functions and calls of a problem.
struct GraphNames {
  std::vector<std::string> functions{};
  std::vector<std::string> calls{};
};

/// The fields `elaborated` and `steps`.
void write_graph_steps(Json& json, const ConstraintEvidence& evidence, const GraphNames& names, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/mcs/constraint.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

struct GraphFile {
  ConstraintProblem problem;
  /// Where each call is written. Empty for formats that people do not read.
  std::vector<Span> calls{};
};

[[nodiscard]] GraphFile read_scg(const Source& source, Budget& budget);

}  // namespace descent

#pragma once

#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// The work that one attempt on a recursion may take at a rung. A unit is roughly 15 ns. It grows with the recursion,
/// and does not depend on the rest of the file. A rung that is asked for by name has no ration.
[[nodiscard]] std::uint64_t ration_for(Index component, Rung rung, const SymbolicProgram& symbolic,
                                       const AnalysisOptions& options, Effort effort = Effort::full);

}  // namespace descent

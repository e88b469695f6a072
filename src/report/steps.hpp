#pragma once

#include "descent/solver/sct/solve.hpp"
#include "descent/src/report/text.hpp"

namespace descent {

[[nodiscard]] bool can_trace(Solver solver);

/// Runs the solver, and shows its first steps with a count of the others. `auto` is shown as `ljb`.
void write_steps(Text& text, const Problem& graphs, Solver solver, std::size_t most_steps, Budget& budget);

}  // namespace descent

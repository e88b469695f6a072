#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/programs/query.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

[[nodiscard]] Program read_fun(const Source& source, Budget& budget);

/// A call may pass functions, so this reads the file again, and replaces the program by one for both.
[[nodiscard]] Query read_fun_query(const Source& file, const Source& call, Program& program, Budget& budget);

}  // namespace descent

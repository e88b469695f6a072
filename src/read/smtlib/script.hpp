#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/programs/query.hpp"

namespace descent {

/// The definitions of an SMT-LIB script, with the meaning that docs/smtlib.md gives.
[[nodiscard]] Program read_smtlib(const Source& source, Budget& budget);

/// Reads the file again, and replaces the program by one for both.
[[nodiscard]] Query read_smtlib_query(const Source& file, const Source& call, Program& program, Budget& budget);

}  // namespace descent

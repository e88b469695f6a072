#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/programs/query.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// Throws the first error, with the others.
[[nodiscard]] Program read_fun(const Source& source, Budget& budget);

/// For editors. A definition with an error is kept as one that is not understood, and the errors are given beside the
/// program. They are thrown only if nothing is left.
[[nodiscard]] Program read_whole_definitions(const Source& source, std::optional<InputError>& errors, Budget& budget);

/// A call may pass functions, so this reads the file again, and replaces the program by one for both.
[[nodiscard]] Query read_fun_query(const Source& file, const Source& call, Program& program, Budget& budget);

}  // namespace descent

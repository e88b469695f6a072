#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/text/source.hpp"

namespace descent {

/// A closed expression that has been added to a program, for `descent run`.
struct Query {
  Index expression = 0;
  Index slots = 0;
};

[[nodiscard]] Program read_fun(const Source& source, Budget& budget);
[[nodiscard]] Query read_fun_query(const Source& source, Program& program, Budget& budget);

}  // namespace descent

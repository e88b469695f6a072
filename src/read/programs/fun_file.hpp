#pragma once

#include "descent/solver/budget.hpp"
#include "descent/src/read/lower/function_values.hpp"
#include "descent/src/read/programs/faults.hpp"

namespace descent {

class Prelude;

/// What a `.fun` file, a call of it and the prelude are all read into.
struct FunFile {
  Program& program;
  FunctionValues& values;
  Prelude& prelude;
  Faults& faults;
  Budget& budget;
};

}  // namespace descent

// Where it is known before the run which function a value is, the value is the variables that the function sees, and
// whatever takes it is copied for it. Elsewhere it is a closure: a constructor, which a dispatcher takes apart.
#include "descent/src/read/lower/lower.hpp"

#include "descent/src/read/lower/copies.hpp"
#include "descent/src/read/lower/dispatch.hpp"
#include "descent/src/read/lower/stand_ins.hpp"

namespace descent {

Program lower(Program program, const FunctionValues& values, const Texts& texts, Budget& budget) {
  if (values.are_used) {
    Code code(program, values, texts, budget);
    Draft draft = make_copies(code, make_plan(code));
    add_dispatchers(draft, code);
    add_stand_ins(draft, code);
    return std::move(draft).finish();
  }
  program.number_sites();
  return program;
}

}  // namespace descent

#pragma once

#include <FunParser.h>
#include "descent/solver/budget.hpp"
#include "descent/src/read/programs/fun_names.hpp"

namespace descent {

/// Adds an expression to the program, with the variables that are in scope. `parts` counts towards the limit for one
/// function.
Index build_expression(descent_grammar::FunParser::ExpressionContext* tree, const Source& source, Program& program,
                       FunNames& names, std::size_t& parts, Budget& budget);

}  // namespace descent

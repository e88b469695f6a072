#pragma once

#include "descent/src/read/programs/fun_context.hpp"

namespace descent {

/// Adds an expression to the program, with the variables that are in scope.
Index build_expression(descent_grammar::FunParser::ExpressionContext* tree, FunContext& context);

}  // namespace descent

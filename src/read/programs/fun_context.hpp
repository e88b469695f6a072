#pragma once

#include <FunParser.h>
#include <functional>
#include "descent/src/read/programs/fun_names.hpp"

namespace descent {

/// What the expressions and patterns of one text are built with.
struct FunContext {
  const Source& source;
  Program& program;
  FunNames& names;
  FunctionValues& values;
  Budget& budget;
  /// Reads a local function's head and body, in the present scope.
  std::function<FunctionValue(descent_grammar::FunParser::DefinitionContext*)> local_function;
  /// Towards the limit for one function.
  std::size_t parts = 0;

  void count_part(Span span);
  // These give literals of the program.
  Index literal(Span digits, bool is_negative);
  /// Of a string or a character, with its quotes.
  std::vector<Index> code_points(Span span);
};

}  // namespace descent

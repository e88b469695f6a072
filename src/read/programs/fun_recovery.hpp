#pragma once

#include "descent/src/read/programs/fun_declarations.hpp"
#include "descent/src/read/programs/fun_syntax.hpp"

namespace descent {

/// Parses the text, and gives the builder its declarations. After a syntax error it goes on with the next one.
void declare_all(const Source& source, ProgramBuilder& builder, const FunFile& file);

}  // namespace descent

#pragma once

#include <FunLexer.h>
#include <FunParser.h>
#include "descent/src/read/text/antlr.hpp"

namespace descent {

using FunBatches = BatchParser<descent_grammar::FunLexer, descent_grammar::FunParser>;

[[nodiscard]] FunBatches fun_batches(const Source& source, Span part, Budget& budget);

struct FunToken {
  std::size_t type = 0;
  Span span;
};

/// Calls `visit` on the tokens of a part of the text, until that returns false.
void for_each_token(const Source& source, Span part, Budget& budget, const std::function<bool(FunToken)>& visit);

}  // namespace descent

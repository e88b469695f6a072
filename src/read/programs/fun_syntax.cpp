#include "descent/src/read/programs/fun_syntax.hpp"

#include "descent/src/read/text/letters.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::FunParser;

std::size_t classify_name(std::size_t type, std::string_view text) {
  if ((type != Tree::LOWER && type != Tree::UPPER) || count_characters(text) == text.size()) return type;
  if (!is_made_of_letters(text)) return Tree::STRAY;
  return begins_with_capital(text) ? Tree::UPPER : Tree::LOWER;
}

}  // namespace

// Between a `let` and its `in`, a `def` is local.
FunBatches fun_batches(const Source& source, Span part, Budget& budget) {
  const auto is_boundary = [open = std::vector<std::size_t>()](std::size_t previous, std::size_t next) mutable {
    // `for` is a name too, unless another follows.
    if (next == Tree::LET || (previous == Tree::FOR && next == Tree::LOWER)) open.push_back(next);
    if (next == Tree::IN && !open.empty()) open.pop_back();
    return (next == Tree::DEF && previous != Tree::PRIVATE && open.empty()) || next == Tree::DATA;
  };
  return {source, part, budget, is_boundary, classify_name};
}

void for_each_token(const Source& source, Span part, Budget& budget, const std::function<bool(FunToken)>& visit) {
  Utf8Stream stream(source.text({0, part.end}));
  descent_grammar::FunLexer lexer(&stream);
  thread_local PredictionCache cache(lexer.getATN());
  lexer.setInterpreter(new antlr4::atn::LexerATNSimulator(&lexer, lexer.getATN(), cache.decisions, cache.contexts));
  stream.seek(part.begin);
  for (std::unique_ptr<antlr4::Token> token = lexer.nextToken(); token->getType() != antlr4::Token::EOF;
       token = lexer.nextToken()) {
    budget.spend(50);
    const Span span = span_of(token.get());
    if (!visit({classify_name(token->getType(), source.text(span)), span})) return;
  }
}

}  // namespace descent

#include "descent/src/read/smtlib/sexp.hpp"

#include <SmtLexer.h>
#include <SmtParser.h>
#include <fmt/core.h>
#include "descent/src/read/smtlib/assertions.hpp"
#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::SmtParser;
using Batches = BatchParser<descent_grammar::SmtLexer, Tree>;

Sexp convert(Tree::ListContext* tree, const Source& source);

Sexp convert(Tree::ItemContext* tree, const Source& source) {
  if (tree->list() != nullptr) return convert(tree->list(), source);
  Sexp atom{Sexp::Kind::symbol, source.text(span_of(tree)), span_of(tree)};
  switch (tree->atom->getType()) {
    case Tree::QUOTED:
      atom.text = atom.text.substr(1, atom.text.size() - 2);
      atom.is_quoted = true;
      break;
    case Tree::KEYWORD: atom.kind = Sexp::Kind::keyword; break;
    case Tree::NUMERAL: atom.kind = Sexp::Kind::numeral; break;
    case Tree::DECIMAL: atom.kind = Sexp::Kind::decimal; break;
    case Tree::BITS: atom.kind = Sexp::Kind::bits; break;
    case Tree::STRING: atom.kind = Sexp::Kind::string; break;
    default: break;
  }
  return atom;
}

Sexp convert(Tree::ListContext* tree, const Source& source) {
  Sexp list{.span = span_of(tree)};
  for (Tree::ItemContext* item : tree->item()) list.items.push_back(convert(item, source));
  return list;
}

InputError in_words(const SyntaxError& error, const Batches& batches, const Source& source) {
  const std::string_view found = source.text(error.found);
  if (found == "\"" || found == "|") return source.error(error.found, fmt::format("this '{}' is not closed", found));
  return batches.unclosed_bracket(error).value_or(
      describe(error, source, error.expects("'('") && error.expects("EOF") ? "a command in brackets" : ""));
}

}  // namespace

std::vector<Sexp> parse_script(const Source& source, Budget& budget) {
  const Source blanked(without_assertions(source, budget));
  Batches batches(blanked, budget);
  std::vector<Sexp> commands;
  try {
    for (Tree::ListContext* command : batches.next()->script()->list()) commands.push_back(convert(command, source));
  } catch (const SyntaxError& error) {
    throw in_words(error, batches, blanked);
  }
  return commands;
}

Sexp parse_term(const Source& source, Budget& budget) {
  Batches batches(source, budget);
  try {
    return convert(batches.next()->query()->item(), source);
  } catch (const SyntaxError& error) {
    throw in_words(error, batches, source);
  }
}

const std::vector<Sexp>& items_of(const Sexp& list, std::size_t least, std::size_t most, std::string_view form,
                                  const Source& source) {
  if (list.kind != Sexp::Kind::list || list.items.size() < least || list.items.size() > most)
    throw source.error(list.span, fmt::format("expected '{}'", form));
  return list.items;
}

std::string_view symbol_of(const Sexp& symbol, const Source& source) {
  if (symbol.kind != Sexp::Kind::symbol)
    throw source.error(symbol.span, fmt::format("expected a name, found {}", source.quoted(symbol.span)));
  return symbol.text;
}

}  // namespace descent

#include "descent/src/read/smtlib/sexp.hpp"

#include <SmtLexer.h>
#include <SmtParser.h>
#include <fmt/core.h>
#include <set>
#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::SmtParser;
using Batches = BatchParser<descent_grammar::SmtLexer, Tree>;

bool defines_nothing(std::string_view command) {
  static const std::set<std::string_view> others{
      "assert",          "assert-not", "assert-soft", "prove",     "lemma",    "check-sat", "check-sat-assuming",
      "check-sat-using", "echo",       "set-info",    "set-logic", "simplify", "eval",      "minimize",
      "maximize",        "apply",      "help"};
  return command.starts_with("get-") || others.contains(command);
}

/// Where the comment, string or quoted symbol that begins there ends.
std::size_t end_of_token(std::string_view text, std::size_t at) {
  const char first = text[at];
  return first == ';' || first == '"' || first == '|' ? text.find(first == ';' ? '\n' : first, at + 1) : at;
}

/// ANTLR reads a megabyte a second, and most of a large script is assertions. So those are found by their brackets,
/// and blanked. One that is not closed stays, for the parser to report.
std::string without_assertions(std::string text, Budget& budget) {
  std::size_t depth = 0;
  std::size_t start = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    budget.spend();
    at = end_of_token(text, at);
    if (at == std::string::npos) break;
    if (text[at] == '(' && depth++ == 0) start = at;
    if (text[at] != ')') continue;
    if (depth == 0) break;
    if (--depth > 0) continue;
    const std::string_view command =
        trim(std::string_view(text).substr(start + 1, std::min<std::size_t>(at - start - 1, 100)));
    if (defines_nothing(command.substr(0, command.find_first_of("( \t\n;"))))
      std::replace_if(
          text.begin() + static_cast<std::ptrdiff_t>(start), text.begin() + static_cast<std::ptrdiff_t>(at + 1),
          [](char c) { return c != '\n'; }, ' ');
  }
  return text;
}

Sexp convert(Tree::ListContext* tree, const Source& source);

Sexp convert(Tree::ItemContext* tree, const Source& source) {
  if (tree->list() != nullptr) return convert(tree->list(), source);
  Sexp atom{Sexp::Kind::symbol, source.text(span_of(tree)), span_of(tree)};
  switch (tree->atom->getType()) {
    case Tree::QUOTED: atom.text = atom.text.substr(1, atom.text.size() - 2); break;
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
  const Source blanked(without_assertions(source.text(), budget));
  Batches batches(blanked, budget);
  std::vector<Sexp> commands;
  try {
    for (Tree::ListContext* command : batches.next()->script()->list()) {
      Sexp converted = convert(command, source);
      if (converted.items.empty() || !defines_nothing(converted.items.front().text))
        commands.push_back(std::move(converted));
    }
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

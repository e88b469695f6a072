#include "descent/src/read/programs/fun_hints.hpp"

#include <fmt/core.h>

#include "descent/src/read/programs/fun_syntax.hpp"

namespace descent {
namespace {

using Tree = descent_grammar::FunParser;

struct Habit {
  std::string_view text;
  std::string_view fix;
};

/// Longer ones first, where one begins with another.
constexpr auto symbol_habits = std::to_array<Habit>({
    {"&", "write 'and'"},
    {"||", "write 'or'"},
    {"===", "write '==' to compare"},
    {"<>", "write '!=' for 'not equal'"},
    {"/=", "write '!=' for 'not equal'"},
    {"=>", "write '->' after a pattern, and '>=' to compare"},
    {"=<", "write '<=' to compare"},
    {":=", "write '='"},
    {"**", "there is no power operator: define a function"},
    {"@", "write '++' to append lists, and 'p as name' in a pattern"},
    {"..", "write 'range(a, b)', which leaves b out: '[1..n]' is 'range(1, n + 1)'"},
    {"<-", "there are no comprehensions: write 'map', 'filter' or 'flat_map'"},
    {"|>", "there is no pipe: write 'g(f(x))'"},
    {"$", "arguments go in brackets, as in 'f(x, y)'"},
    {"`", "a function is called with brackets, as in 'f(x, y)'; write '/' for div and '%' for mod"},
    {"!!", "write 'nth(i, xs)'"},
    {"'", "a character is written 'a', and a string \"text\""},
    {"!", "write 'not'"},
    {";", "no ';' is needed; items of a list are separated by ','"},
    {"{", "there are no braces: write 'def f(x) = ...' and 'if ... then ... else ...'"},
    {"\"", "a string is closed by '\"' on the same line"},
    {"\u2014", "write '-'"},
});

constexpr auto word_habits = std::to_array<Habit>({
    {"lambda", "write '\\x -> ...'"},
    {"elif", "write 'else if'"},
    {"elsif", "write 'else if'"},
    {"mod", "write '%'"},
    {"div", "write '/'"},
    {"andalso", "write 'and'"},
    {"orelse", "write 'or'"},
    {"of", "write 'match ... with ... end'"},
    {"case", "write 'match ... with ... end'"},
    {"return", "there is no 'return': the body is the value"},
    {"where", "write the helpers first: 'let x = ... in ...', or 'let def f(x) = ... in ...'"},
    {"fun", "a function starts with 'def', and a lambda is written '\\x -> ...'"},
    {"fn", "write '\\x -> ...'"},
    {"function", "write '\\x -> match x with ... end'"},
    {"deriving", "nothing need be derived: '==' compares any data"},
    {"import", "there are no modules: every file sees the prelude"},
    {"rec", "every 'def' may be recursive: write 'def f(x) = ...'"},
    {"type", "write 'data'"},
});

constexpr std::string_view comment_hint = "a comment starts with '#'";

std::string_view line_through(const Source& source, Index offset) {
  const std::string_view before = std::string_view(source.text()).substr(0, offset);
  return before.substr(before.rfind('\n') + 1);
}

bool follows_foreign_comment(const Source& source, Span span) {
  const std::string_view line = line_through(source, span.begin + 2);
  const auto has = [&](std::string_view opener) { return line.find(opener) != std::string_view::npos; };
  return has("--") || has("//") || has("/*") || has("(*") || has("{-") || trim(line).starts_with('%');
}

std::string hint_for_habit(const SyntaxError& error, const Source& source) {
  const std::string_view text = source.text();
  const bool is_adjacent = error.previous.end == error.found.begin;
  for (const Index start : {is_adjacent ? error.previous.begin : error.found.begin, error.found.begin}) {
    const std::string_view rest = text.substr(std::min<std::size_t>(start, text.size()));
    for (const Habit& habit : symbol_habits) {
      if (rest.starts_with(habit.text) && !rest.starts_with("!=")) return std::string(habit.fix);
    }
  }
  for (const Habit& habit : word_habits) {
    if (source.text(error.found) == habit.text || source.text(error.previous) == habit.text)
      return std::string(habit.fix);
  }
  return {};
}

bool is_word(std::string_view token) {
  return !token.empty() && (std::isalpha(static_cast<unsigned char>(token[0])) != 0);
}

/// What stands before an error, in its declaration.
struct Lead {
  Lead(const SyntaxError& error, const Source& source, Index start, Budget& budget) {
    for_each_token(source, {start, std::max(start, error.previous.end)}, budget, [&](FunToken token) {
      const std::string_view text = source.text(token.span);
      if (text == "(" || text == "[") open_brackets.push_back(token.span);
      if ((text == ")" || text == "]") && !open_brackets.empty()) open_brackets.pop_back();
      if (token.type == Tree::DATA || token.type == Tree::DEF) is_in_type = token.type == Tree::DATA;
      if (token.type == Tree::DEF || text == "=") is_in_head = token.type == Tree::DEF;
      before_previous = std::exchange(previous, token.type == Tree::UPPER ? "Constructor" : text);
      return true;
    });
  }

  std::vector<Span> open_brackets;
  std::string_view previous;
  std::string_view before_previous;
  bool is_in_type = false;
  bool is_in_head = false;
};

bool is_keyword(std::string_view word) {
  constexpr std::array keywords{"def",  "data", "private", "lemma", "end", "then",
                                "else", "in",   "with",    "when",  "let", "if"};
  return std::ranges::find(keywords, word) != keywords.end();
}

/// For what ML and Haskell write without brackets.
std::string hint_for_juxtaposition(const SyntaxError& error, std::string_view found, const Lead& lead) {
  const bool is_operand = (is_word(found) && !is_keyword(found)) || found == "_" ||
                          (!found.empty() && std::isdigit(static_cast<unsigned char>(found[0])) != 0);
  if (lead.before_previous == "let" && (is_operand || found == "("))
    return "a local function is written 'let def f(x) = ... in ...'";
  if (lead.before_previous == "\\" && (is_operand || found == "," || found == "("))
    return "several parameters go in brackets, as in '\\(a, b) -> ...'";
  if (lead.before_previous == "def" && (is_operand || found == "["))
    return "parameters go in brackets, as in 'def f(x, y) = ...'; for several cases, write one 'def' with a 'match'";
  if (lead.is_in_type && (lead.before_previous == "data" || lead.previous == "data") && !error.expects("'|'") &&
      (is_operand || found == "(" || found == "'"))
    return "a data type has no parameters: write 'data Maybe = Nothing | Just(value)'";
  if (!is_operand) return {};
  if (lead.before_previous == ":") return "a kind is only the name of a data type, as in 'x: Maybe', or 'list(KIND)'";
  return lead.previous == "Constructor" ? "fields go in brackets, as in 'Just(x)'" : "";
}

std::string hint_for_what_is_open(const SyntaxError& error, const Source& source, const Lead& lead) {
  const std::string_view found = source.text(error.found);
  const bool starts_declaration = found.empty() || found == "def" || found == "data" || found == "private";
  const bool closes = starts_declaration || found == ")" || found == "]" || found == "," || found == "|" ||
                      found == "->" || (is_keyword(found) && found != "if" && found != "let");
  const bool wants_operand = error.expects("'if'") || error.expects("'_'");
  if (found == "|" && error.expects("']'")) return "there are no comprehensions: write 'map', 'filter' or 'flat_map'";
  if (!lead.open_brackets.empty() && (wants_operand ? starts_declaration : closes) &&
      (wants_operand || error.expects("')'") || error.expects("']'"))) {
    const Position at = source.position(lead.open_brackets.back().begin);
    return fmt::format("the '{}' in line {}, column {} is not closed", source.text(lead.open_brackets.back()), at.line,
                       at.column);
  }
  if (wants_operand && starts_declaration && !found.empty()) return "the definition before this is not complete";
  if (closes && error.expects("'end'")) return "a 'match' is closed by 'end'";
  if (closes && error.expects("'else'")) return "every 'if' needs an 'else'";
  if (error.expects("'in'") && (starts_declaration || found == "let" || found == "if"))
    return "a 'let' goes on with 'in'";
  return {};
}

std::string hint_for_symbol(const SyntaxError& error, const Source& source, const Lead& lead) {
  const std::string_view found = source.text(error.found);
  const std::string_view line = trim(line_through(source, error.found.begin));
  const bool is_signature =
      found == ":" || found == "::" || (found == "->" && line.find("::") != std::string_view::npos);
  if (is_signature && lead.is_in_head && lead.open_brackets.empty() && lead.previous != ")")
    return "there are no type signatures: kinds stand with the parameters, as in 'def f(n: nat) = ...'";
  if (found == "|" && lead.is_in_head) return "there are no guards on definitions: write 'if ... then ... else ...'";
  if (found == "=" && error.expects("ARROW")) return "write '->' after a pattern";
  if (found == "=" && error.expects("'and'")) return "write '==' to compare";
  if (found == ":" && error.expects("'then'")) return "write 'if ... then ... else ...'";
  if (found == ":" && error.expects("'::'")) return "write '::' to put an item before a list";
  if (found == ":" && error.expects("'='")) return "write '=' before the body of a function";
  if (found == "." && error.previous.end < error.found.begin) return "to compose functions, write '\\x -> f(g(x))'";
  const bool is_number = !found.empty() && std::isdigit(static_cast<unsigned char>(found[0])) != 0;
  const bool follows_number = !lead.previous.empty() && std::isdigit(static_cast<unsigned char>(lead.previous[0])) != 0;
  if (found.find('.') == std::string_view::npos) return {};
  if (is_number || follows_number || error.expects("'if'")) return "all numbers are integers";
  return "fields have no names in code: take the value apart with a pattern, as in 'let Node(_, key, _) = t in ...'";
}

std::string hint_for_context(const SyntaxError& error, const Source& source, const Lead& lead) {
  const std::string_view found = source.text(error.found);
  const bool begins_line = line_through(source, error.found.begin).empty();
  if (begins_line && is_word(found) && !is_keyword(found) && error.expects("'def'"))
    return "a function starts with 'def', as in 'def f(x) = ...'; it has no signature, and its cases are a 'match'";
  for (std::string hint : {hint_for_symbol(error, source, lead), hint_for_juxtaposition(error, found, lead),
                           hint_for_what_is_open(error, source, lead)}) {
    if (!hint.empty()) return hint;
  }
  if (lead.previous == ":") return std::string(what_kinds_are);
  if (!is_word(found)) return {};
  const bool wants_name = error.expects("LOWER") && !error.expects("'if'");
  if (wants_name && std::isupper(static_cast<unsigned char>(found[0])) == 0)
    return fmt::format("'{}' is a keyword: choose another name", found);
  if (wants_name)
    return "only constructors begin with a capital: variables and functions begin with a lower-case letter";
  if (is_keyword(found)) return {};
  std::vector<std::string> keywords;
  for (const std::string& token : error.expected) {
    if (token.starts_with('\'') && is_word(token.substr(1)) && token != "'is'" && token != "'for'")
      keywords.push_back(token.substr(1, token.size() - 2));
  }
  if (std::string near = found.size() > 2 ? suggestion(found, keywords) : ""; !near.empty()) return near;
  return error.expects("'('") ? "arguments go in brackets, as in 'f(x, y)'" : "";
}

std::string expectation(const SyntaxError& error) {
  if (error.expects("'if'")) return "an expression";
  if (error.expects("'_'")) return error.expects("')'") ? "a pattern or ')'" : "a pattern";
  if (error.expects("LOWER")) return error.expects("')'") ? "a name or ')'" : "a name";
  if (error.expects("'requires'") && !error.expects("'and'")) return "'='";
  if (!error.expects("'and'")) return {};
  std::string closers;
  for (const std::string_view token :
       {"'then'", "'else'", "'in'", "'with'", "'|'", "'end'", "','", "')'", "']'", "'def'", "'='", "ARROW"}) {
    if (error.expects(token)) closers += fmt::format("{} or ", token == "ARROW" ? "'->'" : token);
  }
  return closers + "an operator";
}

}  // namespace

std::string hint_for_name(const Source& source, Span name, std::string advice) {
  return follows_foreign_comment(source, name) ? std::string(comment_hint) : std::move(advice);
}

InputError describe_fun_error(const SyntaxError& error, const Source& source, Index start, Budget& budget) {
  std::string hint = hint_for_name(source, error.found, hint_for_habit(error, source));
  if (hint.empty())
    hint = hint_for_name(source, error.previous, hint_for_context(error, source, Lead(error, source, start, budget)));
  return describe(error, source, expectation(error), std::move(hint));
}

}  // namespace descent

#include "descent/src/read/programs/fun_hints.hpp"

#include <fmt/core.h>

#include "descent/src/read/text/antlr.hpp"

namespace descent {
namespace {

struct Habit {
  std::string_view text;
  std::string_view fix;
};

/// Longer ones first, where one begins with another.
constexpr std::array<Habit, 16> symbol_habits{{
    {"&", "write 'and'"},
    {"||", "write 'or'"},
    {"===", "write '==' to compare"},
    {"<>", "write '!=' for 'not equal'"},
    {"/=", "write '!=' for 'not equal'"},
    {"=>", "write '->' after a pattern, and '>=' to compare"},
    {"=<", "write '<=' to compare"},
    {":=", "write '='"},
    {"**", "there is no power operator: define a function"},
    {"^", "there is no power operator: define a function"},
    {"++", "there is no append operator: define a function"},
    {"!", "write 'not'"},
    {";", "no ';' is needed; items of a list are separated by ','"},
    {"{", "there are no braces: write 'def f(x) = ...' and 'if ... then ... else ...'"},
    {"\"", "a string is closed by '\"' on the same line"},
    {"\u2014", "write '-'"},
}};

constexpr std::array<Habit, 13> word_habits{{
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
    {"where", "write 'let ... = ... in ...'"},
    {"rec", "every 'def' may be recursive: write 'def f(x) = ...'"},
    {"type", "write 'data'"},
}};

constexpr std::string_view comment_hint = "a comment starts with '#'";

std::string_view line_through(const Source& source, Index offset) {
  const std::string_view before = std::string_view(source.text()).substr(0, offset);
  return before.substr(before.rfind('\n') + 1);
}

bool follows_foreign_comment(const Source& source, Span span) {
  const std::string_view line = line_through(source, span.begin + 2);
  const auto has = [&](std::string_view opener) { return line.find(opener) != std::string_view::npos; };
  return has("--") || has("//") || has("/*") || has("(*") || trim(line).starts_with('%');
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

std::string hint_for_context(const SyntaxError& error, const Source& source) {
  const std::string_view found = source.text(error.found);
  const bool after_expression = error.expects("'and'");
  const bool starts_declaration = found.empty() || found == "def" || found == "data";
  if (found == "=" && after_expression) return "write '==' to compare";
  if (found == ":" && error.expects("'then'")) return "write 'if ... then ... else ...'";
  if (found == ":" && error.expects("'::'")) return "write '::' to put an item before a list";
  if (found == ":" && error.expects("'='")) return "write '=' before the body of a function";
  if (found.find('.') != std::string_view::npos) return "all numbers are integers";
  if (error.expects("'end'") && (starts_declaration || !is_word(found) || found == "else" || found == "in"))
    return "a 'match' is closed by 'end'";
  if (error.expects("'else'") && (starts_declaration || !is_word(found) || found == "end"))
    return "every 'if' needs an 'else'";
  if (error.expects("'in'") && (starts_declaration || found == "let" || found == "if"))
    return "a 'let' goes on with 'in'";
  if (source.text(error.previous) == ":")
    return "a kind is int, nat, bool, list, list(KIND), a tuple of kinds, or the name of a data type";
  if (error.expects("LOWER") && !error.expects("UPPER") && is_word(found)) {
    if (std::isupper(static_cast<unsigned char>(found[0])) == 0)
      return fmt::format("'{}' is a keyword: choose another name", found);
    return "only constructors begin with a capital: variables and functions begin with a lower-case letter";
  }
  if (!is_word(found)) return {};
  std::vector<std::string> keywords;
  for (const std::string& token : error.expected) {
    if (token.starts_with('\'') && is_word(token.substr(1))) keywords.push_back(token.substr(1, token.size() - 2));
  }
  if (std::string near = found.size() > 2 ? suggestion(found, keywords) : ""; !near.empty()) return near;
  if (error.expects("'def'") && trim(line_through(source, error.found.begin)).empty())
    return "a function starts with 'def', as in 'def f(x) = ...'";
  if (after_expression || error.expects("'('")) return "arguments go in brackets, as in 'f(x, y)'";
  return {};
}

std::string expectation(const SyntaxError& error) {
  if (error.expects("'if'")) return "an expression";
  if (error.expects("'_'")) return "a pattern";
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

InputError describe_fun_error(const SyntaxError& error, const Source& source) {
  std::string hint = hint_for_name(source, error.found, hint_for_habit(error, source));
  if (hint.empty()) hint = hint_for_name(source, error.previous, hint_for_context(error, source));
  return describe(error, source, expectation(error), std::move(hint));
}

}  // namespace descent

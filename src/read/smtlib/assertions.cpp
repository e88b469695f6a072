#include "descent/src/read/smtlib/assertions.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>
#include <vector>

namespace descent {
namespace {

/// Where the comment, string or quoted symbol that begins there ends.
std::size_t end_of_token(std::string_view text, std::size_t at) {
  const char first = text[at];
  return first == ';' || first == '"' || first == '|' ? text.find(first == ';' ? '\n' : first, at + 1) : at;
}

/// The outermost lists, up to the first that is amiss.
std::vector<std::string_view> commands_in(std::string_view text, Budget& budget) {
  std::vector<std::string_view> commands;
  std::size_t depth = 0;
  std::size_t start = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    budget.spend();
    at = end_of_token(text, at);
    if (at == std::string_view::npos || (text[at] == ')' && depth == 0)) break;
    if (text[at] == '(' && depth++ == 0) start = at;
    if (text[at] == ')' && --depth == 0) commands.push_back(text.substr(start, at + 1 - start));
  }
  return commands;
}

/// Takes the next symbol, keyword or number off the rest of a command. It is empty at the end.
std::string_view next_word(std::string_view& rest) {
  constexpr std::string_view separators = "() \t\n;\"|";
  while (!rest.empty()) {
    const char first = rest.front();
    const bool is_plain = separators.find(first) == std::string_view::npos;
    const std::string_view token =
        rest.substr(0, is_plain ? rest.find_first_of(separators) : end_of_token(rest, 0) + 1);
    rest.remove_prefix(token.size());
    if (is_plain || token == "||") return token;
    if (first == '|') return token.substr(1, token.size() - 2);
  }
  return {};
}

bool names_any(std::string_view rest, const std::unordered_set<std::string_view>& names) {
  while (!rest.empty()) {
    if (next_word(rest) == ":named" && names.contains(next_word(rest))) return true;
  }
  return false;
}

/// A bracket that is closed too late must not hide a definition in what is passed over.
void require_no_definition(std::string_view rest, const Source& source) {
  constexpr std::string_view start = "define-fun";
  if (rest.find(start) == std::string_view::npos) return;
  while (!rest.empty()) {
    const std::string_view word = next_word(rest);
    if (word.starts_with(start) && *(word.data() - 1) == '(')
      throw source.error(source.span_of(word), "this definition is inside another command",
                         "a ')' is missing before it");
  }
}

}  // namespace

bool defines_nothing(std::string_view command) {
  static const std::set<std::string_view> others{
      "assert",          "assert-not", "assert-soft", "prove",     "lemma",    "check-sat", "check-sat-assuming",
      "check-sat-using", "echo",       "set-info",    "set-logic", "simplify", "eval",      "minimize",
      "maximize",        "apply",      "help"};
  return command.starts_with("get-") || others.contains(command);
}

std::string without_assertions(const Source& source, Budget& budget) {
  const std::string& text = source.text();
  const std::vector<std::string_view> commands = commands_in(text, budget);
  const bool has_names = text.find(":named") != std::string::npos;
  std::string blanked = text;
  std::unordered_set<std::string_view> later_words;
  for (auto command = commands.rbegin(); command != commands.rend(); ++command) {
    budget.spend(command->size());
    std::string_view rest = *command;
    const std::string_view name = trim(rest.substr(1)).find_first_of("(\"") == 0 ? "" : next_word(rest);
    if (defines_nothing(name) && (name != "assert" || later_words.empty() || !names_any(rest, later_words))) {
      require_no_definition(*command, source);
      const auto start = blanked.begin() + (command->data() - text.data());
      std::replace_if(
          start, start + std::ssize(*command), [](char c) { return c != '\n'; }, ' ');
      continue;
    }
    while (has_names && !rest.empty()) later_words.insert(next_word(rest));
  }
  return blanked;
}

}  // namespace descent

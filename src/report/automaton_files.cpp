#include "descent/src/report/automaton_files.hpp"

#include <map>
#include <set>

#include "descent/src/read/automata/hoa.hpp"
#include "descent/src/report/escape.hpp"
#include "descent/src/report/text.hpp"

namespace descent {
namespace {

/// Replaces the characters that a format cannot hold, and keeps the names distinct.
std::vector<std::string> safe_names(std::vector<std::string> names, bool (*is_safe)(char)) {
  std::set<std::string> used;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::replace_if(
        names[i].begin(), names[i].end(), [&](char c) { return !is_safe(c); }, '_');
    while (names[i].empty() || !used.insert(names[i]).second) names[i] += fmt::format("_{}", i);
  }
  return names;
}

bool is_safe_in_ba(char c) { return std::string_view(",->[]\n\r\t").find(c) == std::string_view::npos; }
bool is_safe_in_alias(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

/// The format has one initial state, says "all accept" by listing none, and knows only the letters it uses.
NamedAutomaton fit_for_ba(NamedAutomaton named) {
  Automaton& automaton = named.automaton;
  if (automaton.initial.size() != 1) {
    automaton = with_fresh_start(automaton, automaton.initial);
    named.states.emplace_back("start");
  }
  std::vector<bool> is_used(automaton.letters);
  for (const Transition& t : automaton.transitions) is_used[t.letter] = true;
  if (contains(is_used, false) || !contains(automaton.accepting, true)) {
    named.states.emplace_back("unreachable");
    const Index unreachable = automaton.add_state(true);
    for (Index letter = 0; letter < automaton.letters; ++letter) {
      if (!is_used[letter] || letter == 0) automaton.transitions.push_back({unreachable, letter, unreachable});
    }
  }
  sort_unique(automaton.transitions);
  return named;
}

/// Codes the letters in binary, and returns their labels. The code depends only on the alphabet. A valuation
/// that is left over counts as the letter that differs from it in the top bit, so that it adds no word.
std::vector<std::string> declare_letters(Text& text, const std::vector<std::string>& letters) {
  std::vector<Index> order = first_indices(letters.size());
  std::sort(order.begin(), order.end(), [&](Index a, Index b) {
    return letters[a].size() != letters[b].size() ? letters[a].size() < letters[b].size() : letters[a] < letters[b];
  });
  const std::vector<std::string> sorted = describe_each(order, [&](Index letter) { return letters[letter]; });
  const std::vector<Index> bits = first_indices(std::bit_width(std::max<std::size_t>(letters.size(), 2) - 1));
  text.line(0, "AP: {} {}", bits.size(),
            join(describe_each(bits, [](Index bit) { return fmt::format("\"bit{}\"", bit); }), " "));
  text.line(0, "descent-letters: {}", join(describe_each(sorted, hoa_string), " "));
  const std::vector<std::string> aliases = safe_names(sorted, is_safe_in_alias);
  const Index top = Index{1} << bits.back();
  std::vector<std::string> labels(letters.size());
  for (Index code = 0; code < order.size(); ++code) {
    std::vector<std::string> literals =
        describe_each(bits, [&](Index bit) { return fmt::format("{}{}", (code >> bit) % 2 == 1 ? "" : "!", bit); });
    if ((code | top) >= letters.size()) literals.pop_back();
    labels[order[code]] = "@" + aliases[code];
    text.line(0, "Alias: {} {}", labels[order[code]], literals.empty() ? "t" : join(literals, "&"));
  }
  return labels;
}

}  // namespace

std::vector<std::string> portable_letters(std::vector<std::string> letters) {
  return safe_names(std::move(letters), [](char c) { return is_safe_in_ba(c) && c != ' ' && c != '%'; });
}

std::string to_ba(const NamedAutomaton& named, Budget& budget) {
  const NamedAutomaton fitted = fit_for_ba(named);
  const Automaton& automaton = fitted.automaton;
  const std::vector<std::string> states = safe_names(fitted.states, is_safe_in_ba);

  Text text;
  text.line(0, "[{}]", states[automaton.initial.front()]);
  for (const Transition& t : automaton.transitions) {
    budget.spend(20);
    const std::string& letter = fitted.letters[t.letter];
    text.line(letter.starts_with('%') ? 1 : 0, "{},[{}]->[{}]", letter, states[t.from], states[t.to]);
  }
  for (Index state = 0; state < automaton.states(); ++state) {
    if (automaton.accepting[state]) text.line(0, "[{}]", states[state]);
  }
  return text.take();
}

std::string to_hoa(const NamedAutomaton& named, const std::vector<std::string>* propositions, Budget& budget) {
  const Automaton& automaton = named.automaton;
  Text text;
  text.line(0, "HOA: v1\ntool: \"descent\"\nStates: {}", automaton.states());
  for (const Index state : automaton.initial) text.line(0, "Start: {}", state);
  std::vector<std::string> labels = named.letters;
  if (propositions != nullptr) {
    text.line(0, "AP: {} {}", propositions->size(), join(describe_each(*propositions, hoa_string), " "));
  } else {
    labels = declare_letters(text, named.letters);
  }
  text.line(0, "acc-name: Buchi\nAcceptance: 1 Inf(0)\nproperties: trans-labels explicit-labels state-acc\n--BODY--");
  const Successors successors(automaton);
  for (Index state = 0; state < automaton.states(); ++state) {
    text.line(0, "State: {} {}{}", state, hoa_string(named.states[state]), automaton.accepting[state] ? " {0}" : "");
    for (const Transition& t : successors.of(state)) {
      budget.spend(20);
      text.line(0, "[{}] {}", labels[t.letter], t.to);
    }
  }
  text.line(0, "--END--");
  return text.take();
}

std::string to_dot(const NamedAutomaton& named, Budget& budget) {
  const Automaton& automaton = named.automaton;
  Text text;
  text.line(0, "digraph automaton {{\n  rankdir=LR;\n  node [shape=ellipse];");
  for (Index state = 0; state < automaton.states(); ++state) {
    text.line(2, "s{} [label={}{}];", state, dot_string(named.states[state]),
              automaton.accepting[state] ? ", peripheries=2" : "");
  }
  for (const Index state : automaton.initial) text.line(2, "i{0} [shape=point]; i{0} -> s{0};", state);
  std::map<Edge, std::vector<std::string>> letters;
  for (const Transition& t : automaton.transitions) {
    budget.spend(20);
    letters[{t.from, t.to}].push_back(named.letters[t.letter]);
  }
  for (const auto& [ends, names] : letters)
    text.line(2, "s{} -> s{} [label={}];", ends.first, ends.second, dot_string(join(names, ", ")));
  text.line(0, "}}");
  return text.take();
}

}  // namespace descent

#include "descent/src/report/automaton_files.hpp"

#include <map>
#include <set>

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

/// Letters that came from a `.ba` file must stay as they are, or the two files would not match.
std::vector<std::string> ba_letters(const std::vector<std::string>& letters) {
  const auto reads_back = [](const std::string& letter) {
    const bool is_bracketed = letter.starts_with('[') && letter.find_first_of("[]", 1) == letter.size() - 1;
    return !letter.empty() && trim(letter) == letter &&
           letter.find_first_of(is_bracketed ? "\n\r" : ",[]\n\r") == std::string::npos &&
           letter.find("->") == std::string::npos;
  };
  if (std::all_of(letters.begin(), letters.end(), reads_back)) return letters;
  return safe_names(letters, [](char c) { return is_safe_in_ba(c) && c != ' '; });
}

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

std::string hoa_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string(1, c);
  return quoted + '"';
}

}  // namespace

std::string to_ba(const NamedAutomaton& named, Budget& budget) {
  const NamedAutomaton fitted = fit_for_ba(named);
  const Automaton& automaton = fitted.automaton;
  const std::vector<std::string> states = safe_names(fitted.states, is_safe_in_ba);
  const std::vector<std::string> letters = ba_letters(fitted.letters);
  Text text;
  text.line(0, "[{}]", states[automaton.initial.front()]);
  for (const Transition& t : automaton.transitions) {
    budget.spend(20);
    text.line(0, "{},[{}]->[{}]", letters[t.letter], states[t.from], states[t.to]);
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
    const std::vector<Index> bits = first_indices(std::bit_width(std::max<Index>(automaton.letters, 2) - 1));
    text.line(0, "AP: {} {}", bits.size(),
              join(describe_each(bits, [](Index bit) { return fmt::format("\"bit{}\"", bit); }), " "));
    labels = safe_names(labels, is_safe_in_alias);
    for (Index letter = 0; letter < labels.size(); ++letter) {
      labels[letter].insert(0, "@");
      const auto literal = [&](Index bit) { return fmt::format("{}{}", (letter >> bit) % 2 == 1 ? "" : "!", bit); };
      text.line(0, "Alias: {} {}", labels[letter], join(describe_each(bits, literal), "&"));
    }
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

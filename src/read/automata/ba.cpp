#include "descent/src/read/automata/ba.hpp"

#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Brackets belong to a name, and so does whatever is inside them.
std::size_t find_outside_brackets(std::string_view text, std::string_view wanted) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '[') ++depth;
    if (text[i] == ']') --depth;
    if (depth <= 0 && text[i] == wanted.front() && text.substr(i).starts_with(wanted)) return i;
  }
  return depth > 0 ? text.find(wanted) : nowhere;
}

class BaReader {
 public:
  BaReader(const Source& source, Budget& budget) : source_(source), budget_(budget) {}

  NamedAutomaton read() {
    for (std::string_view rest = source_.text(); !rest.empty();) {
      const std::size_t end = std::min(rest.find('\n'), rest.size());
      budget_.spend(10);
      const std::string_view line = trim(rest.substr(0, end));
      if (!line.empty()) rest.starts_with('%') ? skip_comment(line) : read_line(line);
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    if (automaton_.initial.empty()) throw source_.error({}, "the file has no states");
    automaton_.letters = letters_.size();
    automaton_.accepting.assign(states_.size(), accepting_.empty());
    for (const std::string_view name : accepting_) automaton_.accepting[states_.find(name)] = true;
    return {std::move(automaton_),
            {states_.keys().begin(), states_.keys().end()},
            {letters_.keys().begin(), letters_.keys().end()}};
  }

 private:
  Index state(std::string_view name) {
    source_.require_at_most(states_.size() + 1, limits::states, "states", source_.span_of(name));
    return states_.number(name);
  }

  void skip_comment(std::string_view line) const {
    if (line.find(",[") == nowhere || line.find("]->[") == nowhere || line.starts_with("% ")) return;
    source_.warn(source_.span_of(line),
                 "this is a comment; if it is a transition whose letter begins with '%', put a space before it");
  }

  void read_line(std::string_view line) {
    const std::size_t comma = find_outside_brackets(line, ",");
    const std::string_view move = comma == nowhere ? line : line.substr(comma + 1);
    const std::size_t arrow = find_outside_brackets(move, "->");
    const auto malformed = [&] {
      return source_.error(source_.span_of(line), "expected a transition 'letter,from->to' or a state");
    };
    if (arrow == nowhere) {
      if (comma != nowhere && states_.find(line) == no_index && !automaton_.initial.empty()) throw malformed();
      const Index named = state(line);
      automaton_.initial.empty() ? automaton_.initial.push_back(named) : accepting_.push_back(line);
      return;
    }
    if (comma == nowhere) throw malformed();
    const std::array parts{trim(line.substr(0, comma)), trim(move.substr(0, arrow)), trim(move.substr(arrow + 2))};
    if (parts[1].empty() || parts[2].empty() || find_outside_brackets(parts[2], "->") != nowhere) throw malformed();
    if (!accepting_.empty()) {
      throw source_.error(source_.span_of(accepting_.back()), "a state stands among the transitions",
                          "only the first line names an initial state, and accepting states come last");
    }
    budget_.make_room(automaton_.transitions);
    automaton_.transitions.push_back({state(parts[1]), letters_.number(parts[0]), state(parts[2])});
    if (automaton_.initial.empty()) automaton_.initial.push_back(automaton_.transitions.front().from);
  }

  const Source& source_;
  Budget& budget_;
  Automaton automaton_;
  Numbering<std::string_view> states_;
  Numbering<std::string_view> letters_;
  std::vector<std::string_view> accepting_;
};

}  // namespace

NamedAutomaton read_ba(const Source& source, Budget& budget) { return BaReader(source, budget).read(); }

void share_letters(NamedAutomaton& first, NamedAutomaton& second) {
  Numbering<std::string> letters;
  for (const std::string& letter : first.letters) letters.number(letter);
  std::vector<Index> renumbered;
  for (const std::string& letter : second.letters) renumbered.push_back(letters.number(letter));
  for (Transition& transition : second.automaton.transitions) transition.letter = renumbered[transition.letter];
  first.letters = second.letters = letters.keys();
  first.automaton.letters = second.automaton.letters = letters.size();
}

}  // namespace descent

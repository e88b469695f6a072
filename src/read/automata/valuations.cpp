#include "descent/src/read/automata/valuations.hpp"

#include <bdd.h>
#include <fmt/core.h>

#include "descent/solver/graph/numbering.hpp"
#include "descent/src/read/automata/bdd_session.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

constexpr std::uint64_t work_per_operation = 100;

bool is_false(const bdd& formula) { return formula.id() == bdd_false().id(); }
bool is_true(const bdd& formula) { return formula.id() == bdd_true().id(); }

/// The distinct labels of an automaton, each with the transitions that carry it.
struct Guard {
  bdd formula;
  std::vector<Edge> moves;
};

std::vector<Guard> guards_of(const LabelledAutomaton& labelled, const Variables& propositions, Budget& budget) {
  std::vector<bdd> formulas;
  for (const Label& label : labelled.labels) {
    switch (label.kind) {
      case Label::Kind::constant: formulas.push_back(label.first == 1 ? bdd_true() : bdd_false()); break;
      case Label::Kind::proposition:
        formulas.push_back(bdd_ithvar(static_cast<int>(propositions.find(labelled.propositions[label.first]))));
        break;
      case Label::Kind::negation: formulas.push_back(!formulas[label.first]); break;
      case Label::Kind::conjunction: formulas.push_back(formulas[label.first] & formulas[label.second]); break;
      case Label::Kind::disjunction: formulas.push_back(formulas[label.first] | formulas[label.second]); break;
    }
    budget.spend(work_per_operation);
  }
  Numbering<int> distinct;
  std::vector<Guard> guards;
  for (const Transition& t : labelled.automaton.transitions) {
    const Index guard = distinct.number(formulas[t.letter].id());
    if (guard == guards.size()) guards.push_back({formulas[t.letter], {}});
    guards[guard].moves.emplace_back(t.from, t.to);
  }
  return guards;
}

NamedAutomaton without_transitions(const LabelledAutomaton& labelled) {
  return {{0, labelled.automaton.accepting, labelled.automaton.initial, {}}, labelled.states, {}};
}

void add_letter(NamedAutomaton& named, std::string name, const std::vector<const Guard*>& guards, Budget& budget) {
  if (named.letters.size() == limits::letters)
    throw InputError(fmt::format("the labels make too many letters: the limit is {}", limits::letters));
  for (const Guard* guard : guards) {
    budget.spend(guard->moves.size());
    budget.make_room(named.automaton.transitions, guard->moves.size());
    for (const auto& [from, to] : guard->moves)
      named.automaton.transitions.push_back({from, named.automaton.letters, to});
  }
  named.letters.push_back(std::move(name));
  ++named.automaton.letters;
}

/// A disjunction of the paths to true.
void append_paths(const bdd& formula, const std::string& path, const std::vector<std::string>& names, std::string& text,
                  Budget& budget) {
  budget.spend(10 + path.size() / 16);
  if (is_false(formula)) return;
  if (is_true(formula)) {
    budget.make_room(text, path.size() + 4);
    text += (text.empty() ? "" : " | ") + (path.empty() ? "t" : path);
    return;
  }
  const std::string& name = names[static_cast<std::size_t>(bdd_var(formula))];
  const std::string prefix = path.empty() ? path : path + "&";
  append_paths(bdd_low(formula), prefix + "!" + name, names, text, budget);
  append_paths(bdd_high(formula), prefix + name, names, text, budget);
}

std::string to_text(const bdd& formula, const std::vector<std::string>& names, Budget& budget) {
  std::string text;
  append_paths(formula, {}, names, text, budget);
  return text;
}

/// Any name but a plain word is quoted, so that it cannot pass for a formula.
std::string proposition_text(const std::string& name) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c >= 0x80; };
  return !name.empty() && name != "t" && name != "f" && std::all_of(name.begin(), name.end(), is_plain)
             ? name
             : hoa_string(name);
}

// Among the valuations of one label of the included automaton, only those matter that leave the including
// one a minimal set of moves: a word with any other is no harder to accept. That keeps the letters few
// even where the labels cut the valuations into exponentially many classes.
std::pair<NamedAutomaton, NamedAutomaton> hardest_letters(const LabelledAutomaton& included,
                                                          const LabelledAutomaton& including,
                                                          const Variables& propositions, Budget& budget) {
  std::vector<std::string> names;
  for (const std::string& name : propositions.keys()) names.push_back(proposition_text(name));
  const std::vector<Guard> answers = guards_of(including, propositions, budget);
  std::pair result{without_transitions(included), without_transitions(including)};
  for (const Guard& challenge : guards_of(included, propositions, budget)) {
    for (bdd uncovered = challenge.formula; !is_false(uncovered);) {
      bdd hardest = uncovered;
      bdd no_harder = bdd_true();
      std::vector<const Guard*> unavoidable;
      for (const Guard& answer : answers) {
        if (const bdd avoiding = hardest - answer.formula; !is_false(avoiding)) {
          hardest = avoiding;
        } else {
          unavoidable.push_back(&answer);
          no_harder &= answer.formula;
        }
        budget.spend(work_per_operation);
      }
      uncovered -= no_harder;
      const bdd cube = bdd_satone(hardest);
      const std::string name = to_text(cube, names, budget);
      add_letter(result.first, name, {&challenge}, budget);
      add_letter(result.second, name, unavoidable, budget);
    }
  }
  return result;
}

NamedAutomaton partitioning_letters(const LabelledAutomaton& automaton, const Variables& propositions, Budget& budget) {
  std::vector<std::string> numbers(propositions.size());
  for (Index p = 0; p < numbers.size(); ++p) numbers[propositions.find(automaton.propositions[p])] = std::to_string(p);
  const std::vector<Guard> guards = guards_of(automaton, propositions, budget);
  NamedAutomaton result = without_transitions(automaton);
  for (bdd uncovered = bdd_true(); !is_false(uncovered);) {
    bdd letter = uncovered;
    std::vector<const Guard*> enabled;
    for (const Guard& guard : guards) {
      if (const bdd inside = letter & guard.formula; !is_false(inside)) {
        letter = inside;
        enabled.push_back(&guard);
      }
      budget.spend(work_per_operation);
    }
    uncovered -= letter;
    add_letter(result, to_text(letter, numbers, budget), enabled, budget);
  }
  return result;
}

}  // namespace

std::pair<NamedAutomaton, NamedAutomaton> letters_for_containment(const LabelledAutomaton& included,
                                                                  const LabelledAutomaton& including, Budget& budget) {
  std::pair<NamedAutomaton, NamedAutomaton> result;
  with_bdds({&included, &including}, budget,
            [&](const Variables& variables) { result = hardest_letters(included, including, variables, budget); });
  return result;
}

NamedAutomaton letters_for_all_valuations(const LabelledAutomaton& automaton, Budget& budget) {
  NamedAutomaton result;
  with_bdds({&automaton}, budget,
            [&](const Variables& variables) { result = partitioning_letters(automaton, variables, budget); });
  return result;
}

LabelledAutomaton universal_labelled_automaton() {
  return {universal_automaton(1), {"0"}, {{Label::Kind::constant, 1}}, {}};
}

}  // namespace descent

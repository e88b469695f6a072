#include "descent/src/read/automata/valuations.hpp"

#include <fmt/core.h>

#include "descent/solver/buchi/portfolio.hpp"
#include "descent/src/read/automata/label_formulas.hpp"
#include "descent/src/read/text/limits.hpp"

namespace descent {
namespace {

void require_room_for_letter(std::size_t letters) {
  if (letters == limits::letters)
    throw InputError(fmt::format("the labels make too many letters: the limit is {}", limits::letters));
}

/// Any name but a plain word is quoted, so that it cannot pass for a formula.
std::string proposition_text(const std::string& name) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c >= 0x80; };
  return !name.empty() && name != "t" && name != "f" && std::all_of(name.begin(), name.end(), is_plain)
             ? name
             : hoa_string(name);
}

class LabelGuards : public Guards {
 public:
  LabelGuards(const LabelledAutomaton& included, const LabelledAutomaton& including, const Variables& variables)
      : challenges_(included, variables), answers_(including, variables) {
    for (const std::string& name : variables.keys()) names_.push_back(proposition_text(name));
  }

  void add_near(Index challenge, std::span<const Index> answers, std::vector<Index>& near,
                Budget& budget) const override {
    budget.spend(1 + answers.size() / 6);
    std::copy_if(answers.begin(), answers.end(), std::back_inserter(near),
                 [&](Index answer) { return forced_by_challenge_[challenge].may_meet(forced_by_answer_[answer]); });
  }

  std::vector<Choice> hardest(Index challenge, std::span<const Index> answers, Budget& budget) override {
    std::vector<Choice> choices;
    std::vector<Index> near(answers.begin(), answers.end());
    for (bdd uncovered = challenges_.of(challenge, budget); !is_false(uncovered);) {
      if (choices.size() == 1)
        std::erase_if(near, [&](Index answer) { return is_false(uncovered & answers_.of(answer, budget)); });
      bdd letters = uncovered;
      bdd no_harder = bdd_true();
      Choice& choice = choices.emplace_back();
      for (const Index answer : near) {
        const bdd& formula = answers_.of(answer, budget);
        if (const bdd avoiding = letters - formula; !is_false(avoiding)) {
          letters = avoiding;
        } else {
          choice.answers.push_back(answer);
          no_harder &= formula;
        }
        budget.spend(work_per_bdd_operation);
      }
      uncovered -= no_harder;
      choice.letter = letter_for(letters);
      if (choice.answers.size() == 1) std::erase(near, choice.answers.front());
    }
    return choices;
  }

  [[nodiscard]] std::vector<bool> holding(Index letter, bool of_answers) const override {
    std::vector<Index> true_variables;
    for (bdd rest = bdd_satone(letters_[letter]); !is_true(rest);) {
      const bool is_positive = is_false(bdd_low(rest));
      if (is_positive) true_variables.push_back(static_cast<Index>(bdd_var(rest)));
      rest = is_positive ? bdd_high(rest) : bdd_low(rest);
    }
    return (of_answers ? answers_ : challenges_).holding(true_variables);
  }

  [[nodiscard]] std::string name_of(Index letter, Budget& budget) const {
    return to_text(bdd_satone(letters_[letter]), names_, budget);
  }

 private:
  Index letter_for(const bdd& valuations) {
    const Index letter = numbers_.number(valuations.id());
    if (letter == letters_.size()) letters_.push_back(valuations);
    return letter;
  }

  LabelFormulas challenges_;
  LabelFormulas answers_;
  std::vector<ForcedValues> forced_by_challenge_ = challenges_.forced_values();
  std::vector<ForcedValues> forced_by_answer_ = answers_.forced_values();
  std::vector<std::string> names_;
  /// Any valuation of a letter serves where the letter was chosen.
  std::vector<bdd> letters_;
  Numbering<int> numbers_;
};

NamedAutomaton partitioning_letters(const LabelledAutomaton& labelled, const Variables& propositions, Budget& budget) {
  std::vector<std::string> numbers(propositions.size());
  for (Index p = 0; p < numbers.size(); ++p) numbers[propositions.find(labelled.propositions[p])] = std::to_string(p);
  NamedAutomaton result = as_buchi(labelled, budget);
  LabelFormulas formulas(labelled, propositions);
  Numbering<int> distinct;
  std::vector<std::vector<Transition>> by_guard;
  for (const Transition& t : std::exchange(result.automaton.transitions, {})) {
    const Index guard = distinct.number(formulas.of(t.letter, budget).id());
    by_guard.resize(distinct.size());
    by_guard[guard].push_back(t);
  }
  for (bdd uncovered = bdd_true(); !is_false(uncovered);) {
    require_room_for_letter(result.letters.size());
    bdd letter = uncovered;
    for (const std::vector<Transition>& moves : by_guard) {
      budget.spend(work_per_bdd_operation);
      const bdd inside = letter & formulas.of(moves.front().letter, budget);
      if (is_false(inside)) continue;
      letter = inside;
      budget.spend(moves.size());
      budget.make_room(result.automaton.transitions, moves.size());
      for (const Transition& t : moves)
        result.automaton.transitions.push_back({t.from, count_of(result.letters), t.to});
    }
    uncovered -= letter;
    result.letters.push_back(to_text(letter, numbers, budget));
  }
  result.automaton.letters = count_of(result.letters);
  return result;
}

}  // namespace

LabelledOutcome decide_containment(const LabelledAutomaton& included, const LabelledAutomaton& including,
                                   const ContainmentOptions& options, Budget& budget) {
  LabelledOutcome result;
  with_bdds({&included, &including}, budget, [&](const Variables& variables) {
    LabelGuards guards(included, including, variables);
    result = {decide_containment({included.automaton, including.automaton, guards}, options, budget), {}};
    for (std::vector<Index>* const part : {&result.outcome.word.prefix, &result.outcome.word.cycle}) {
      for (Index& letter : *part)
        result.letters.push_back(guards.name_of(std::exchange(letter, count_of(result.letters)), budget));
    }
  });
  return result;
}

NamedAutomaton letters_for_all_valuations(const LabelledAutomaton& automaton, Budget& budget) {
  NamedAutomaton result;
  with_bdds({&automaton}, budget,
            [&](const Variables& variables) { result = partitioning_letters(automaton, variables, budget); });
  return result;
}

LabelledAutomaton universal_labelled_automaton() {
  return {with_marks(universal_automaton(1)), {"0"}, {{Label::Kind::constant, 1}}, {}};
}

}  // namespace descent

#include "descent/solver/buchi/guards.hpp"

#include <map>

#include "descent/solver/graph/numbering.hpp"

namespace descent {
namespace {

std::vector<Index> guards_in(const Automaton& automaton) {
  std::vector<bool> occurs(automaton.letters);
  for (const Transition& t : automaton.transitions) occurs[t.letter] = true;
  std::vector<Index> guards = first_indices(automaton.letters);
  std::erase_if(guards, [&](Index guard) { return !occurs[guard]; });
  return guards;
}

void spell_out(Automaton& automaton, const std::vector<std::vector<Index>>& letters_of_guard, Index letters,
               Budget& budget) {
  automaton.letters = letters;
  for (const Transition& t : std::exchange(automaton.transitions, {})) {
    budget.spend(1 + letters_of_guard[t.letter].size());
    budget.make_room(automaton.transitions, letters_of_guard[t.letter].size());
    for (const Index letter : letters_of_guard[t.letter]) automaton.transitions.push_back({t.from, letter, t.to});
  }
}

// The runs on the word form a finite automaton, on states paired with positions in the lasso.
bool has_accepted_run(const GeneralisedAutomaton& automaton, const Guards& guards, bool has_answers, const Lasso& word,
                      Budget& budget) {
  const Buckets leaving = automaton.leaving();
  const Index loop_start = count_of(word.prefix);
  const Index length = loop_start + count_of(word.cycle);
  std::map<Index, std::vector<bool>> holding;
  GeneralisedAutomaton runs{1, 0, automaton.sets, {}, {}, {}, automaton.clauses};
  PairNumbering nodes;
  for (const Index state : automaton.initial) runs.initial.push_back(nodes.number({state, 0}));
  for (; runs.states < nodes.size(); ++runs.states) {
    const auto [state, position] = nodes[runs.states];
    const Index letter = position < loop_start ? word.prefix[position] : word.cycle[position - loop_start];
    const auto [known, is_new] = holding.try_emplace(letter);
    if (is_new) known->second = guards.holding(letter, has_answers);
    budget.spend(4 + leaving[state].size() + (is_new ? automaton.letters / 8 : 0));
    for (const Index t : leaving[state]) {
      const Transition& move = automaton.transitions[t];
      if (!known->second[move.letter]) continue;
      budget.make_room(runs.transitions);
      runs.transitions.push_back(
          {runs.states, 0, nodes.number({move.to, position + 1 < length ? position + 1 : loop_start})});
      for (Index set = 0; set < automaton.sets; ++set) runs.marks.push_back(automaton.has_mark(t, set));
    }
  }
  return !recurring_accepting_states(degeneralise(runs, budget).automaton).empty();
}

}  // namespace

void PlainLetters::add_near(Index challenge, std::span<const Index> answers, std::vector<Index>& near,
                            Budget& budget) const {
  budget.spend();
  if (std::binary_search(answers.begin(), answers.end(), challenge)) near.push_back(challenge);
}

std::vector<Guards::Choice> PlainLetters::hardest(Index challenge, std::span<const Index> answers, Budget& /*budget*/) {
  return {{challenge, std::vector<Index>(contains(answers, challenge) ? 1 : 0, challenge)}};
}

std::vector<bool> PlainLetters::holding(Index letter, bool /*of_answers*/) const {
  std::vector<bool> holds(letters_);
  holds[letter] = true;
  return holds;
}

LetteredQuestion with_letters(const GuardedQuestion& question, Budget& budget) {
  LetteredQuestion result{
      degeneralise(question.included, budget).automaton, degeneralise(question.including, budget).automaton, {}};
  Guards& guards = question.guards;
  std::vector<std::vector<Index>> of_challenge(result.included.letters);
  std::vector<std::vector<Index>> of_answer(result.including.letters);
  const std::vector<Index> answers = guards_in(result.including);
  std::vector<Index> near;
  for (const Index challenge : guards_in(result.included)) {
    near.clear();
    guards.add_near(challenge, answers, near, budget);
    for (const Guards::Choice& choice : guards.hardest(challenge, near, budget)) {
      of_challenge[challenge].push_back(count_of(result.letters));
      for (const Index answer : choice.answers) of_answer[answer].push_back(count_of(result.letters));
      result.letters.push_back(choice.letter);
    }
  }
  spell_out(result.included, of_challenge, count_of(result.letters), budget);
  spell_out(result.including, of_answer, count_of(result.letters), budget);
  return result;
}

bool is_counterexample(const GuardedQuestion& question, const Lasso& word, Budget& budget) {
  return !word.cycle.empty() && has_accepted_run(question.included, question.guards, false, word, budget) &&
         !has_accepted_run(question.including, question.guards, true, word, budget);
}

}  // namespace descent

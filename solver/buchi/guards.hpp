#pragma once

#include "descent/solver/buchi/degeneralise.hpp"

namespace descent {

/// What the transitions of two automata mean, where each stands for a set of letters. The guards of the included
/// automaton are called challenges, and those of the including one answers. Letters get numbers only as they are asked
/// for.
class Guards {
 public:
  /// A letter, with those of the given answers that it is in, in their order.
  struct Choice {
    Index letter = 0;
    std::vector<Index> answers;
  };

  Guards() = default;
  Guards(const Guards&) = delete;
  Guards& operator=(const Guards&) = delete;
  virtual ~Guards() = default;

  /// Of these sorted answers, it appends at least those that share a letter with the challenge. It is quick.
  virtual void add_near(Index challenge, std::span<const Index> answers, std::vector<Index>& near,
                        Budget& budget) const = 0;
  /// Letters of the challenge, such that each of its other letters is in all the answers that one of these is in. A
  /// word with another is no harder to accept. That keeps the letters few, even where the guards make exponentially
  /// many classes.
  [[nodiscard]] virtual std::vector<Choice> hardest(Index challenge, std::span<const Index> answers,
                                                    Budget& budget) = 0;
  /// For each challenge, or each answer, whether the letter is in it. This serves to check a word, so it must be plain.
  [[nodiscard]] virtual std::vector<bool> holding(Index letter, bool of_answers) const = 0;
  [[nodiscard]] virtual bool are_letters() const { return false; }
};

/// Each guard is the letter of its number.
class PlainLetters : public Guards {
 public:
  explicit PlainLetters(Index letters) : letters_(letters) {}

  void add_near(Index challenge, std::span<const Index> answers, std::vector<Index>& near,
                Budget& budget) const override;
  std::vector<Choice> hardest(Index challenge, std::span<const Index> answers, Budget& budget) override;
  [[nodiscard]] std::vector<bool> holding(Index letter, bool of_answers) const override;
  [[nodiscard]] bool are_letters() const override { return true; }

 private:
  Index letters_;
};

/// Whether the second automaton accepts all that the first does. Their transitions have guards for letters.
struct GuardedQuestion {
  const GeneralisedAutomaton& included;
  const GeneralisedAutomaton& including;
  Guards& guards;
};

/// The same question, about Büchi automata over a few of the letters.
struct LetteredQuestion {
  Automaton included;
  Automaton including;
  /// The number that the guards have for each letter.
  std::vector<Index> letters;

  /// From these letters to those of the guards.
  void translate(Lasso& word) const {
    for (Index& letter : word.prefix) letter = letters[letter];
    for (Index& letter : word.cycle) letter = letters[letter];
  }
};

[[nodiscard]] LetteredQuestion with_letters(const GuardedQuestion& question, Budget& budget);

/// Plain membership tests, which share nothing with the searches.
[[nodiscard]] bool is_counterexample(const GuardedQuestion& question, const Lasso& word, Budget& budget);

}  // namespace descent

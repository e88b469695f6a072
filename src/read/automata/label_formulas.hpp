#pragma once

#include <bdd.h>

#include "descent/src/read/automata/bdd_session.hpp"

namespace descent {

inline constexpr std::uint64_t work_per_bdd_operation = 10;

[[nodiscard]] inline bool is_false(const bdd& formula) { return formula.id() == bdd_false().id(); }
[[nodiscard]] inline bool is_true(const bdd& formula) { return formula.id() == bdd_true().id(); }

/// The values that a label plainly forces on the first variables. They tell most pairs of labels apart at no cost.
struct ForcedValues {
  Word ones = 0;
  Word zeros = 0;

  [[nodiscard]] bool may_meet(const ForcedValues& other) const {
    return ((ones & other.zeros) | (zeros & other.ones)) == 0;
  }
};

/// The labels of an automaton as decision diagrams, each built when it is first asked for.
class LabelFormulas {
 public:
  LabelFormulas(const LabelledAutomaton& automaton, const Variables& variables);

  [[nodiscard]] const bdd& of(Index label, Budget& budget);
  [[nodiscard]] std::vector<ForcedValues> forced_values() const;
  /// For each label, whether it holds when just the given variables are true.
  [[nodiscard]] std::vector<bool> holding(const std::vector<Index>& true_variables) const;

 private:
  [[nodiscard]] bdd build(Index label, Budget& budget);

  const std::vector<Label>& labels_;
  std::vector<Index> variable_of_proposition_;
  std::vector<std::optional<bdd>> formulas_;
};

/// A disjunction of the paths to true, with these names for the variables.
[[nodiscard]] std::string to_text(const bdd& formula, const std::vector<std::string>& names, Budget& budget);

}  // namespace descent

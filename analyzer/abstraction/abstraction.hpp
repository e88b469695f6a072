#pragma once

#include "descent/analyzer/abstraction/measures.hpp"

namespace descent {

/// Some steps of a program as monotonicity constraints, with the way back to the program.
struct Abstraction {
  Rung rung = Rung::structural;
  ConstraintProblem problem{};
  // For each function of the problem:
  std::vector<Index> functions{};
  std::vector<Index> cases{};  // `no_index` for a function that is not split.
  std::vector<std::vector<Term>> measures{};
  /// For each call of the problem.
  std::vector<Step> steps{};
  /// Steps that are left out because they cannot happen.
  std::vector<Step> impossible{};
};

enum class Nodes : std::uint8_t { of_the_rung, parameters_only };

[[nodiscard]] Abstraction abstract(const std::vector<Step>& steps, Rung rung, Reasoner& reasoner,
                                   Nodes kind = Nodes::of_the_rung);
/// Some of the steps, with the nodes that all of them suggest.
[[nodiscard]] Abstraction abstract_part(const std::vector<Step>& part, const std::vector<Step>& steps, Rung rung,
                                        Reasoner& reasoner, Nodes kind = Nodes::of_the_rung);

/// False only if the rung shows that its condition cannot hold.
[[nodiscard]] inline bool is_possible(const Step& step, Rung rung, Reasoner& reasoner) {
  return !reasoner.follows(step.condition, Terms::never, knowledge_of(rung));
}

/// `c3`, or `c3_c5` for two calls in a row. Call sites count from 1, in order of position.
[[nodiscard]] std::string name_of(const Step& step);

}  // namespace descent

#pragma once

#include "descent/analyzer/logic/topic.hpp"
#include "descent/analyzer/measures/places.hpp"
#include "descent/analyzer/symbolic/evaluate.hpp"

namespace descent {

/// Statements about one function's result that are worth trying to prove, and what they can be made of.
class Proposals {
 public:
  Proposals(Index of, const Topic& on, const Parameters& relevant, SymbolicProgram& program);

  void add(Term statement, Term guard = Terms::always);
  /// Without those that a run refutes, if they are so many, or the function so long, that runs are cheaper than
  /// queries.
  [[nodiscard]] std::vector<Term> take();

  /// A term's value in each of some runs of the function, with 1 for true. One that cannot be worked out counts as very
  /// large. A rewrite system has no runs: too few of its calls get past a stuck term.
  [[nodiscard]] const std::vector<std::int64_t>& column(Term term);

  const Index function;
  const Topic& topic;
  SymbolicProgram& symbolic;
  Terms& terms;
  /// Only in the parameters on which the result depends.
  const std::vector<Place> arguments;
  const std::vector<Place> results;
  /// The free variable of a summary.
  const Term any;

 private:
  void make_runs();

  std::vector<Term> statements_;
  std::unordered_set<Term> seen_;
  bool has_run_ = false;
  /// The arguments, the result, and a value for the free variable.
  std::vector<std::vector<Value>> runs_;
  std::vector<Evaluation> evaluations_;
  std::map<Term, std::vector<std::int64_t>> columns_;
};

}  // namespace descent

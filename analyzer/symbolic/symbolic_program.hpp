#pragma once

#include <memory>

#include "descent/analyzer/symbolic/gists.hpp"
#include "descent/analyzer/symbolic/terms.hpp"
#include "descent/analyzer/types/types.hpp"

namespace descent {

/// A call, or several in a row, in terms of the first caller's parameters.
struct Step {
  Index from = 0;
  Index to = 0;
  /// Exactly when evaluation gets there and passes the callee's contracts.
  Term condition = Terms::never;
  std::vector<Term> arguments{};
  std::vector<Index> sites{};
  /// Where a function is split into cases, which of them the step leaves and enters.
  Index from_case = no_index;
  Index to_case = no_index;
  /// For each formula by which the call has been split in two: whether this is the half in which it holds.
  std::vector<bool> halves{};
  /// For a single call: when evaluation gets there, whatever the callee's `nat` contracts say.
  Term reached = Terms::never;

  [[nodiscard]] bool is_same_call(const Step& other) const { return sites == other.sites && halves == other.halves; }
};

[[nodiscard]] inline Step half_of(Step step, Term formula, bool holds, Terms& terms) {
  step.condition = terms.both(step.condition, holds ? formula : terms.negation(formula));
  step.halves.push_back(holds);
  return step;
}

/// One way for a function to return.
struct Return {
  Term condition = Terms::never;
  Term value{};
};

/// A value that is chosen among others, as the first few of those with their conditions.
[[nodiscard]] std::vector<Return> branches_of(Term whole, Terms& terms);

/// A function, run on unknown arguments.
struct Execution {
  /// One for each clause, and in a rewrite system one for getting stuck.
  std::vector<Return> returns{};
  /// The same, with one for each branch in tail position.
  std::vector<Return> exits{};
  /// When the arguments keep its contract.
  Term contract = Terms::always;
  /// In the order of its sites.
  std::vector<Step> steps{};
  /// What its patterns and `let`s call the values that they bind.
  std::unordered_map<Term, std::string_view> names{};
};

/// What symbolic execution says about a program. Each function is executed once, when first asked for, so making one
/// of these costs nothing, however large the program is.
class SymbolicProgram {
 public:
  SymbolicProgram(const CallGraph& calls, Types& types, Budget& budget)
      : calls_(calls), types_(types), terms_(calls.program(), budget) {}

  [[nodiscard]] const Program& program() const { return terms_.program(); }
  [[nodiscard]] const CallGraph& calls() const { return calls_; }
  [[nodiscard]] const FunctionType& type_of(Index function) { return types_.of(function); }
  [[nodiscard]] Terms& terms() { return terms_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] std::vector<Term> parameters_of(Index function) {
    return terms_.parameters(program().functions[function].arity());
  }

  [[nodiscard]] const Execution& execution(Index function);
  [[nodiscard]] const Step& step(Index site);
  /// The steps of a component that stay within it. If they are many, each has only the gist of its condition.
  [[nodiscard]] std::vector<Step> recursive_steps(Index component);
  [[nodiscard]] const std::vector<Return>& returns(Index function) { return execution(function).returns; }
  [[nodiscard]] Term contract(Index function) { return execution(function).contract; }
  /// The conditions and values of all its ways to return.
  [[nodiscard]] std::vector<Term> body_terms(Index function);
  /// Whether a function's body is small enough to be read in place of its call.
  [[nodiscard]] bool is_small(Index function);
  /// Whether that is all that is done for it, so that it has no summaries but its hints.
  [[nodiscard]] bool is_unfolded(Index function) { return calls_.is_wrapper(function) && is_small(function); }
  /// A value or a condition, with the bodies of such functions where it is or tests their result. It is for choosing
  /// what to try, and proves nothing.
  [[nodiscard]] Term through_wrappers(Term whole);
  [[nodiscard]] Term gist_of(Term condition) { return gists_.of(condition); }
  /// One step and then the other.
  [[nodiscard]] Step compose(const Step& first, const Step& second);

 private:
  const CallGraph& calls_;
  Types& types_;
  Terms terms_;
  Gists gists_{terms_};
  std::unordered_map<Index, Execution> executions_;
  std::unordered_map<Term, Term> unwrapped_;
};

}  // namespace descent

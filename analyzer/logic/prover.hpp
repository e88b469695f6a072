#pragma once

#include "descent/analyzer/logic/encoder.hpp"

namespace descent {

/// Decides what follows from assumptions about the arguments of one call. It errs on one side only:
/// what it says follows, does. Provers nest like scopes, and only the newest may be used.
class Prover {
 public:
  /// Gives a true formula about a call. `depth` counts the facts through which the call was met.
  using Facts = std::function<Term(const Encoder::Mention& call, Index depth)>;

  Prover(Smt& smt, Terms& terms, Facts facts = nullptr)
      : smt_(smt), terms_(terms), scope_(smt), encoder_(smt, terms), facts_(std::move(facts)) {}

  void assume(Term formula) { smt_.require(encode(formula)); }
  /// Brings in the axioms and facts about its terms, and assumes nothing.
  void mention(Term formula) { encode(formula); }
  [[nodiscard]] bool is_contradictory();
  [[nodiscard]] bool proves(Term formula);
  /// Which of the candidates follow. Each counter-model refutes many at once.
  [[nodiscard]] std::vector<bool> proves_each(const std::vector<Term>& candidates);
  /// Arguments that probably satisfy the assumptions. Try them before trusting them.
  [[nodiscard]] std::optional<std::vector<Value>> example(Index arity);

  /// The values of some numbers in a model of the assumptions and the formula. The model need not be real.
  struct Model {
    Smt::Answer answer;
    std::vector<Integer> values{};
  };
  [[nodiscard]] Model model_with(Term formula, const std::vector<Term>& numbers);

 private:
  Smt::Expr encode(Term formula);

  Smt& smt_;
  Terms& terms_;
  Smt::Scope scope_;
  Encoder encoder_;
  Facts facts_;
};

}  // namespace descent

#pragma once

#include <set>

#include "descent/analyzer/abstraction/equations.hpp"
#include "descent/analyzer/abstraction/rung.hpp"
#include "descent/analyzer/logic/prover.hpp"
#include "descent/analyzer/symbolic/symbolic_program.hpp"
#include "descent/analyzer/symbolic/term_copier.hpp"

namespace descent {

/// A formula that holds whenever the function returns. Its result is the parameter after the last.
struct Summary {
  Index function = 0;
  Term formula{};

  friend auto operator<=>(const Summary&, const Summary&) = default;
};

/// What is known about the results of calls, from `sizes` upwards. A small function without recursion
/// is described exactly, by its body. Any other is described by summaries proved by induction.
class Summaries {
 public:
  Summaries(SymbolicProgram& symbolic, Smt& smt) : equations(symbolic), symbolic_(symbolic), smt_(smt) {}

  /// Proves summaries for the functions whose results the terms depend on, and lists those functions.
  /// This uses provers itself, so call it before making the one that is to use the facts.
  std::vector<Index> prepare(const std::vector<Term>& roots, Rung rung);
  [[nodiscard]] std::vector<Index> functions_used_by(const std::vector<Term>& roots);
  /// For one prover.
  [[nodiscard]] Prover::Facts facts(Rung rung);
  /// The same without summaries, which may rest on lemmas.
  [[nodiscard]] Prover::Facts facts_for_lemma(const Lemma& hypothesis);
  /// One more candidate for the top rung. Give it before that is used.
  void propose(const Summary& summary) { proposed_[summary.function].push_back(summary.formula); }

  [[nodiscard]] std::vector<Term> of(Index function, Rung rung) const;
  [[nodiscard]] bool is_unfolded(Index function);
  /// What the call's function does, by its body: when it returns, and with what.
  [[nodiscard]] Term definition(Term result);
  [[nodiscard]] std::string describe(const Summary& summary);

  /// Takes over all that has been proved about the same program elsewhere.
  void adopt(const Summaries& other, TermCopier& copy);

  /// While it lives, some summaries are kept from provers, to find out which ones a proof needs.
  class Withholding {
   public:
    Withholding(Summaries& owner, std::set<Summary> withheld) : owner_(owner) { owner.withheld_ = std::move(withheld); }
    Withholding(const Withholding&) = delete;
    Withholding& operator=(const Withholding&) = delete;
    ~Withholding() { owner_.withheld_.clear(); }

   private:
    Summaries& owner_;
  };

  /// For the top rung.
  Equations equations;
  /// At the top rung, this takes a function's candidates and gives better ones. It may use provers.
  std::function<std::vector<Term>(Index function, std::vector<Term> candidates)> improve_candidates;

 private:
  Prover::Facts facts(Rung rung, bool has_summaries, const Lemma* hypothesis);
  [[nodiscard]] bool is_small(Index function);
  void prove_together(const std::vector<Index>& functions, Rung rung);
  bool refute_some(Index function, Rung rung);
  [[nodiscard]] Term body_formula(Index function);
  [[nodiscard]] Term instantiate(Term formula, Term result);

  SymbolicProgram& symbolic_;
  Smt& smt_;
  std::map<std::pair<Index, Rung>, std::vector<Term>> proved_;
  std::set<Summary> withheld_;
  std::map<Index, std::vector<Term>> proposed_;
  /// The component whose summaries are being proved.
  Index proving_ = no_index;
};

}  // namespace descent

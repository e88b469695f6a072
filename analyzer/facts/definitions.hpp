#pragma once

#include "descent/analyzer/proof/proof.hpp"

namespace descent {

/// Admits the equations of functions that hints and invariants mention, and proves lemmas about them.
class Definitions {
 public:
  explicit Definitions(Reasoner& reasoner) : reasoner_(reasoner), equations_(reasoner.summaries().equations) {}

  /// For the functions that the term calls, and those that they call, as far as their recursion is well founded.
  void admit(Term term);
  /// Tries induction on the size of each variable, on their sum, and on the lemma's own measure if it has one. A lemma
  /// that is proved is used from then on.
  bool prove(Lemma lemma, std::optional<Term> measure = std::nullopt);

  /// Whether some induction goes through in one case. That proves nothing by itself.
  [[nodiscard]] bool closes_case(Lemma lemma, Term assumption) { return by_induction(lemma, std::nullopt, assumption); }

  /// Takes over all that another has proved about the same program, summaries included.
  void adopt(const Definitions& other, TermCopier& copy);

  [[nodiscard]] const Equations& equations() const { return equations_; }

  /// By component: why it is well founded whatever its calls return.
  std::map<Index, Proof> proofs;

 private:
  /// Fills in the triggers and the measure.
  bool by_induction(Lemma& lemma, std::optional<Term> measure, Term assumption);
  void admit_component(Index component);
  bool is_well_founded(Index component);
  void prove_kind_of_result(Index function);

  Reasoner& reasoner_;
  Equations& equations_;
  std::set<Index> tried_;
};

}  // namespace descent

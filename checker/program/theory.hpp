#pragma once

#include <set>
#include "descent/checker/logic/cvc5.hpp"
#include "descent/checker/program/meaning.hpp"
#include "descent/checker/program/term_table.hpp"

namespace descent::checker {

/// A formula that holds for all values of its variables.
struct Lemma {
  Expr statement{};
  /// For each variable, a function and a position, from which its instances are drawn. Any choice is sound.
  std::vector<Edge> triggers;
  /// While it is being proved, it is assumed only where this is smaller.
  std::optional<Expr> measure{};
};

/// What is known about a program, and what follows from that. `termination/facts.cpp` fills it in.
class Theory {
 public:
  Theory(const Program& of, const Item& certificate, Cvc5& cvc5, Budget& within)
      : program(of),
        budget(within),
        outline(of),
        formulas(of, within),
        terms(certificate.list("terms"), outline, formulas),
        cvc5_(cvc5) {}

  const Body& body(Index function, Calls calls = Calls::may_fail);
  const Body::Call& call(Index site) { return body(program.sites[site].caller).calls.at(site); }
  /// Whether it holds for all arguments. A no may only mean that the lemmas are too weak.
  [[nodiscard]] bool is_valid(Expr claim);

  const Program& program;
  Budget& budget;
  Outline outline;
  Formulas formulas;
  TermTable terms;

  /// While this is false, nothing at all is assumed of calls.
  bool knows_calls = false;
  /// The functions whose results satisfy their equations on all arguments.
  std::set<Index> total_functions;
  std::vector<Lemma> lemmas;
  std::map<Index, std::vector<Expr>> summaries;
  /// The component whose summaries are being proved. Those above it are not used.
  Index component_in_hand = no_index;
  /// If there are any, the calls that are still to be ruled out satisfy them. A function without one is never called.
  std::optional<std::map<Index, Expr>> invariants;

  [[nodiscard]] Expr invariant(Index function) {
    if (!invariants) return formulas.truth(true);
    return invariants->contains(function) ? invariants->at(function) : formulas.truth(false);
  }

 private:
  class Instantiation;

  Cvc5& cvc5_;
  std::map<std::pair<Index, Calls>, Body> bodies_;
};

}  // namespace descent::checker

#pragma once

#include "descent/checker/logic/cvc5.hpp"
#include "descent/checker/program/meaning.hpp"
#include "descent/checker/program/term_table.hpp"

namespace descent::checker {

/// What is known about a program, and what follows from that.
class Theory {
 public:
  /// Checks the certificate's summaries.
  Theory(const Program& of, const Item& certificate, Cvc5& cvc5, Budget& within);

  const Body& body(Index function);
  const Body::Call& call(Index site) { return body(program.sites[site].caller).calls.at(site); }
  /// Whether it holds for all arguments. A no may only mean that the lemmas are too weak.
  [[nodiscard]] bool is_valid(Expr claim);

  const Program& program;
  Budget& budget;
  Outline outline;
  Formulas formulas;
  TermTable terms;

 private:
  /// Which bodies are spelt out, beside the summaries. Fewer make a smaller query, so they are tried in this order.
  /// The last also takes in calls whose results are not used.
  enum class Unfolding : std::uint8_t { none, without_recursion, one_step, everything };

  void check_summaries(const std::vector<Item>& summaries);
  std::vector<Expr> with_facts_about_calls(Expr formula, Unfolding unfolding);
  Expr definition(const Shape& call);

  Cvc5& cvc5_;
  std::map<Index, Body> bodies_;
  std::map<Index, Expr> summaries_;
};

}  // namespace descent::checker

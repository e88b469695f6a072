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

/// A formula that holds whenever the function returns. Its result is the argument after the last, and the one after
/// that is any value.
struct Summary {
  Index function = 0;
  Expr claim{};
};

/// Those that a step records for one of its calls or functions.
[[nodiscard]] std::optional<Item> instances_for(const std::string& name, const Item& step);

/// What is known about a program, and what follows from that. `termination/facts.cpp` fills it in.
class Theory {
 public:
  Theory(const Program& of, const Item& certificate, Cvc5& cvc5, Budget& within)
      : program(of),
        budget(within),
        outline(of),
        formulas(of, within),
        terms(certificate, outline, formulas),
        cvc5_(cvc5) {}

  const Body& body(Index function, Calls calls = Calls::may_fail);
  const Body::Call& call(Index site) { return body(program.sites[site].caller).calls.at(site); }
  /// Whether it holds for all arguments, by the instances. Without a list, they are sought. A no may only mean that the
  /// lemmas are too weak.
  [[nodiscard]] bool is_valid(Expr claim, const std::optional<Item>& instances = std::nullopt);

  struct Claim {
    std::string name;
    Expr formula;
    std::optional<Item> instances;
  };
  /// Refuses the first that is not valid, by its name.
  void require_all(const std::vector<Claim>& claims, const char* refusal);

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
  std::vector<Summary> summaries;
  /// Their positions, by function.
  std::multimap<Index, std::size_t> summaries_of;
  /// The component whose summaries are being proved.
  Index component_in_hand = no_index;
  /// If there are any, the calls that are still to be ruled out satisfy them. A function without one is never called.
  std::optional<std::map<Index, Expr>> invariants;

  [[nodiscard]] Expr invariant(Index function) {
    if (!invariants) return formulas.truth(true);
    return invariants->contains(function) ? invariants->at(function) : formulas.truth(false);
  }

 private:
  bool is_contradictory(std::vector<Expr> assertions);

  Cvc5& cvc5_;
  /// Functions of the same shape ask the same.
  std::map<std::vector<Expr>, bool> answers_;
  std::map<std::pair<Index, Calls>, Body> bodies_;
};

}  // namespace descent::checker

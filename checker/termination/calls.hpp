#pragma once

#include "descent/checker/program/theory.hpp"

namespace descent::checker {

/// Every infinite chain of calls that is still to be ruled out ends in an infinite path through these transitions.
struct Transitions {
  /// A function, or one case of it.
  struct Node {
    std::string name;
    Index function = 0;
  };
  /// One call or several in a row, in terms of the first caller's arguments.
  struct Transition {
    std::string name;
    Index from = 0;
    Index to = 0;
    Expr condition{};
    std::vector<Expr> arguments;
    std::vector<Index> sites;
  };

  Transitions(const std::vector<Index>& sites, Theory& theory);
  [[nodiscard]] Directory node_names() const;
  [[nodiscard]] Directory names() const;
  void keep(const std::vector<bool>& is_kept);
  void keep_cycles();

  std::vector<Node> nodes;
  std::vector<Transition> all;
};

// Each rule keeps that true.
void by_impossibility(Transitions& open, const Item& step, Theory& theory);
void by_joining(Transitions& open, const Item& step, Theory& theory);
void by_splitting(Transitions& open, const Item& step, Theory& theory);
void by_successions(Transitions& open, const Item& step, Theory& theory);
void by_graphs(Transitions& open, const Item& step, Theory& theory);
void by_phase(Transitions& open, const Item& step, Theory& theory);
void by_shrinking_set(Transitions& open, const Item& step, Theory& theory);
void by_unrolling(Transitions& open, const Item& step, Theory& theory);

/// Requires that no infinite chain of calls stays within these sites of one recursion.
void check_calls(const std::vector<Index>& sites, const Item& proof, Theory& theory);

}  // namespace descent::checker

#pragma once

#include "descent/analyzer/norms/norm.hpp"
#include "descent/analyzer/smt/smt.hpp"

namespace descent {

/// An unknown norm in which every formula is a maximum. Unlike a sum, that lets a rule copy a variable.
class MaximumWeights {
 public:
  struct Unknown {
    Smt::Expr constant;
    std::vector<Smt::Expr> counts;
    std::vector<Smt::Expr> offsets;
  };

  MaximumWeights(const System& system, Smt& smt)
      : system_(system), trees_(system.trees), smt_(smt), zero_(smt.number(0)), always_(smt.truth(true)) {}

  /// The formula of the root's symbol.
  const Unknown& unknown(Side side);
  Smt::Expr exceeds(Side left, Side right, bool strictly);
  /// From the model of the last check.
  [[nodiscard]] Norm read() const;

 private:
  struct Path {
    Index variable;  // `no_index` for a constant.
    Smt::Expr counts;
    Smt::Expr offset;
  };

  Smt::Expr natural();
  const std::vector<Path>& paths(Side side);

  const System& system_;
  const Trees& trees_;
  Smt& smt_;
  Smt::Expr zero_;
  Smt::Expr always_;
  std::map<std::pair<Index, bool>, Unknown> unknowns_;
  std::map<Side, std::vector<Path>> paths_;
};

/// Asks Z3 for such a norm, that no pair raises and some pair lowers.
[[nodiscard]] std::optional<Norm> search_maximum_norm(const std::vector<Pair>& pairs, unsigned effort,
                                                      const System& system, Smt& smt);

}  // namespace descent

#pragma once

#include <memory>
#include <vector>
#include "descent/analyzer/smt/expressions.hpp"
#include "descent/solver/budget.hpp"

namespace descent {

/// Boolean formulas for CaDiCaL. Constants are folded and equal gates shared.
class Circuit {
 public:
  enum class Bit : int { never = -1, always = 1 };
  using BitList = std::vector<Bit>;

  explicit Circuit(Budget& budget);
  ~Circuit();

  Bit fresh() { return Bit{++variables_}; }
  Bit both(Bit a, Bit b);
  Bit either(Bit a, Bit b) { return ~both(~a, ~b); }
  Bit implies(Bit a, Bit b) { return either(~a, b); }
  Bit all(BitList inputs);
  Bit any(BitList inputs);
  friend Bit operator~(Bit bit) { return Bit{-static_cast<int>(bit)}; }

  void require_any(std::span<const Bit> clause);
  void require_any(std::initializer_list<Bit> clause) { require_any(std::span(clause)); }
  /// Requires that at most one holds, and returns whether one does.
  Bit at_most_one(const BitList& options);

  /// More may be required after it. The work is counted, not timed, so answers repeat.
  SmtAnswer solve(std::uint64_t most_work);
  /// In the model of the last `solve`, until anything is added.
  [[nodiscard]] bool holds(Bit bit) const;

 private:
  struct Solver;

  Budget& budget_;
  std::unique_ptr<Solver> solver_;
  int variables_ = 1;
  std::uint64_t clauses_ = 0;
  PairNumbering inputs_;
  BitList gates_;
};

}  // namespace descent

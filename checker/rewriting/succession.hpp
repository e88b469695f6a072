#pragma once

#include <set>
#include "descent/checker/rewriting/rules.hpp"

namespace descent::checker {

/// Which pairs can follow which. It errs only by saying that one can.
class Succession {
 public:
  explicit Succession(const Rules& system);

  /// If the second can follow the first, the instances of both that any such succession is an instance of.
  [[nodiscard]] std::optional<std::pair<Rule, Rule>> link(const Rule& first, const Rule& second) const;
  /// Every infinite chain of the pairs comes to stay in one of these groups.
  [[nodiscard]] std::vector<Pairs> cycles(const Pairs& pairs) const;

 private:
  [[nodiscard]] bool may_become(const Tree& tree, const Tree& pattern, Index depth) const;
  [[nodiscard]] bool arguments_may_become(const Tree& tree, const Tree& pattern, Index depth) const;

  const Rules& system_;
  /// For each function, the symbols that its results can begin with. `no_index` stands for all.
  std::vector<std::set<Index>> result_roots_;
};

}  // namespace descent::checker

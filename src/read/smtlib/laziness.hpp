#pragma once

#include <map>
#include <set>
#include "descent/solver/budget.hpp"
#include "descent/src/read/smtlib/elaborated.hpp"

namespace descent {

/// A `let` is substitution. Evaluating its term first is the same only if that always ends, or if the body needs it
/// anyway.
class Laziness {
 public:
  Laziness(const Elaborated& script, Budget& budget) : script_(script), budget_(budget) {}

  /// Whether that variable of the `let` must be replaced by its term. Outer ones must have been asked about.
  bool is_lazy(const SmtTerm& let, std::size_t position);

 private:
  bool may_not_end(Index id);
  /// Variables that every evaluation of the term evaluates. It may leave some out.
  const std::set<Index>& needs(Index id);
  std::set<Index> find_needs(const SmtTerm& term);

  const Elaborated& script_;
  Budget& budget_;
  std::set<Index> lazy_;
  std::map<Index, std::set<Index>> needs_;
};

}  // namespace descent

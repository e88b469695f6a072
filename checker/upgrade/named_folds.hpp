#pragma once

#include "descent/checker/logic/formulas.hpp"
#include "descent/checker/program/outline.hpp"

namespace descent::checker {

struct NamedFold {
  Fold fold;
  /// Items of the term between its name and its operands.
  std::size_t labels = 0;
  bool is_negated = false;
};

/// Version 1 has a few folds, as operations of their own. A proof holds for whichever it is given, so a mistake here
/// could only make a true certificate invalid.
[[nodiscard]] NamedFold named_fold(const Item& term, const Outline& outline, const Program& program);

}  // namespace descent::checker

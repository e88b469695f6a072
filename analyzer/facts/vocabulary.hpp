#pragma once

#include "descent/analyzer/symbolic/quantities.hpp"

namespace descent {

/// What a statement about a function's result may be made of. The result is the parameter after the last.
struct Vocabulary {
  Vocabulary(Index function, SymbolicProgram& symbolic);

  std::vector<Quantity> of_arguments;
  std::vector<Quantity> of_result;
  /// Conditions under which more may be said, the most promising first. The first is always true.
  std::vector<Term> guards{Terms::always};
  /// Statements other than bounds.
  std::vector<Term> properties;
  /// Parameters that runs take for numbers, though they may be anything.
  std::vector<Term> opaque;
};

}  // namespace descent

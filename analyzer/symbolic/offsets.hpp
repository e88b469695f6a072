#pragma once

#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// How far a number can be from some part of it, whichever way its choices go. A solver that is not told finds that out
/// by trying the ways, and those of choices in a row are exponentially many.
class Offsets {
 public:
  struct Range {
    /// It is 0 for a choice among literals.
    Term base;
    Integer least = 0;
    Integer greatest = 0;
    /// How many choices lie between, on the longest way.
    Index choices = 0;
  };

  explicit Offsets(Terms& terms) : terms_(terms) {}

  [[nodiscard]] const Range& of(Term number);

 private:
  Range compute(Term number);

  Terms& terms_;
  std::unordered_map<Term, Range> ranges_;
};

}  // namespace descent

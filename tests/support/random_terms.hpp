#pragma once

#include "descent/analyzer/symbolic/terms.hpp"
#include "descent/model/value.hpp"
#include "descent/solver/random.hpp"

namespace descent::testing {

/// Values and terms over three parameters, with every operation but calls, and no regard for types.
class RandomTerms {
 public:
  RandomTerms(Terms& terms, Random& random) : terms_(terms), program_(terms.program()), random_(random) {}

  Value value(int depth);
  Term term(int depth);
  Term formula(int depth);

 private:
  Index constructor(bool has_fields);
  Fold fold(Fold::Combine combine);
  Term number(int depth);

  Terms& terms_;
  const Program& program_;
  Random& random_;
};

}  // namespace descent::testing

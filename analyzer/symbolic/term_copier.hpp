#pragma once

#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// Makes the terms of one table in another, for the same program. It only reads the first.
class TermCopier {
 public:
  TermCopier(const Terms& from, Terms& to) : from_(from), to_(to) {}

  Term operator()(Term term);
  std::vector<Term> operator()(std::vector<Term> list);

 private:
  const Terms& from_;
  Terms& to_;
  std::unordered_map<Term, Term> done_;
};

}  // namespace descent

#pragma once

#include "descent/analyzer/symbolic/terms.hpp"

namespace descent {

/// The way to the last of many branches has the tests of all the others, so their conditions together are quadratic in
/// size. A condition's gist leaves out the middle of each long run of tests that differ only in their literals,
/// constructors and functions. It follows from the condition, so what it proves is true.
class Gists {
 public:
  explicit Gists(Terms& terms) : terms_(terms) {}

  [[nodiscard]] Term of(Term condition);

 private:
  std::size_t shape_of(Term term);

  Terms& terms_;
  std::unordered_map<Term, Term> gists_;
  std::unordered_map<Term, std::size_t> shapes_;
};

}  // namespace descent

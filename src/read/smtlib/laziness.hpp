#pragma once

#include <map>
#include <set>
#include "descent/src/read/smtlib/sexp.hpp"

namespace descent {

/// A `let` is substitution. Evaluating its term first is the same only if that always ends, or if the body needs it
/// anyway.
class Needs {
 public:
  explicit Needs(Budget& budget) : budget_(budget) {}

  /// Free names that every evaluation of the term evaluates. It may leave some out.
  const std::set<std::string_view>& of(const Sexp& term);

 private:
  std::set<std::string_view> compute(const Sexp& term);
  std::set<std::string_view> of_let(const Sexp& bindings, const Sexp& body);

  Budget& budget_;
  std::map<const Sexp*, std::set<std::string_view>> known_;
};

}  // namespace descent

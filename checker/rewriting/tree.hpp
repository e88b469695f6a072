#pragma once

#include <map>
#include "descent/solver/budget.hpp"
#include "descent/solver/graph/bits.hpp"

namespace descent::checker {

/// A term with variables. Variables stand for values, so they are never bound to calls.
struct Tree {
  /// `no_index` for a variable.
  Index symbol = no_index;
  Index variable = 0;
  bool is_call = false;
  std::vector<Tree> arguments{};

  [[nodiscard]] bool is_variable() const { return symbol == no_index; }
  [[nodiscard]] bool has_call_in_arguments() const;
  /// Left to right, once for each occurrence.
  void list_variables(std::vector<Index>& found) const;
  /// One more than its highest variable.
  [[nodiscard]] Index variable_bound() const;
  /// With its variables moved up, apart from those of another tree.
  [[nodiscard]] Tree shifted(Index offset) const;
  friend bool operator==(const Tree&, const Tree&) = default;
};

class Unifier {
 public:
  explicit Unifier(Budget& budget) : budget_(budget) {}

  /// Neither may have a call in its arguments.
  [[nodiscard]] bool unify(const Tree& a, const Tree& b);
  [[nodiscard]] Tree applied(const Tree& tree) const;

 private:
  [[nodiscard]] const Tree& resolved(const Tree& tree) const;

  Budget& budget_;
  std::map<Index, Tree> bindings_;
};

/// Binds the variables of patterns, and leaves those of the subjects alone. The subjects must outlive it.
class Matcher {
 public:
  [[nodiscard]] bool match(const Tree& pattern, const Tree& subject);
  /// All its variables must be bound.
  [[nodiscard]] Tree applied(const Tree& pattern) const;

 private:
  std::map<Index, const Tree*> bindings_;
};

}  // namespace descent::checker

#pragma once

#include <map>
#include <set>
#include <tuple>
#include "descent/solver/budget.hpp"
#include "descent/src/read/lower/function_values.hpp"
#include "descent/src/read/programs/query.hpp"

namespace descent {

/// What is known of a value before the run: where it has functions, and which. The rest is data, its *leaves*.
struct Form {
  enum class Kind : std::uint8_t {
    leaf,
    /// `index` is the expression that makes it, and the parts are the variables that it sees.
    function,
    /// A constructor `index` with a function among its parts.
    record
  };
  Kind kind = Kind::leaf;
  Index index = 0;
  std::vector<Form> parts{};

  [[nodiscard]] std::size_t leaves() const;
  [[nodiscard]] std::size_t weight() const;

  friend bool operator==(const Form&, const Form&) = default;
  friend bool operator<(const Form& a, const Form& b) {
    return std::tie(a.kind, a.index, a.parts) < std::tie(b.kind, b.index, b.parts);
  }
};

/// Knows which outer variables each function value uses, and how to put forms into words.
class Closures {
 public:
  Closures(const Program& program, const FunctionValues& values, const Texts& texts, Budget& budget)
      : program_(program), values_(values), texts_(texts), budget_(budget) {}

  /// Their slots, each with a place where it is written.
  const std::map<Index, Span>& variables_of(Index function_value);

  /// Adds a name for each leaf.
  void name_leaves(const Form& form, const std::string& name, std::vector<Parameter>& parameters);

  [[nodiscard]] std::string text_of(const Form& form) const;

 private:
  void collect(Index id, std::map<Index, Span>& used, std::set<Index>& bound);
  void collect_pattern(Index id, std::set<Index>& bound) const;

  const Program& program_;
  const FunctionValues& values_;
  const Texts& texts_;
  Budget& budget_;
  std::map<Index, std::map<Index, Span>> variables_;
};

}  // namespace descent

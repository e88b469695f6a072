#pragma once

#include <deque>
#include "descent/model/program.hpp"

namespace descent {

// What the first step of reading makes of a script, and all that the second step sees. No name is left to be resolved,
// and every term has its sort.

/// Its operands and arms are places in `Elaborated::terms`.
struct SmtTerm {
  enum class Kind : std::uint8_t {
    /// `text` is its digits.
    numeral,
    /// `index` is its place in `Elaborated::variables`.
    variable,
    // For these three, `index` is a constructor of the program.
    constructor,
    tester,
    selector,
    /// A call of definition `index`, with `sorts` for its sort parameters.
    defined,
    /// A call of the declared function `index`, with `sorts` for its sort parameters.
    declared,
    /// An operator or literal of a theory that descent does not interpret. `text` says which.
    foreign,
    negation,
    // In these four, an operand guards those after it.
    conjunction,
    disjunction,
    implication,
    choice,
    /// `primitive`, of one operand, or of several from the left.
    operation,
    /// `primitive`, of all pairs for `distinct`, and else of neighbours.
    comparison,
    /// An operand for each variable that is `bound`, and then the body.
    let,
    match,
    lambda,
    /// The first operand is a function, and the others are all its arguments.
    application,
    quantifier,
    /// `text` says why its meaning is not known.
    unclear
  };

  struct Arm {
    /// Without one, the arm takes any value, and `bound` has one entry for the whole.
    Index constructor = no_index;
    /// Variables, and `no_index` for `_`.
    std::vector<Index> bound{};
    Index body = 0;
  };

  Kind kind = Kind::numeral;
  Sort sort{};
  Span span{};
  std::vector<Index> operands{};
  Index index = 0;
  /// Of a selector's field.
  Index position = 0;
  Primitive primitive = Primitive::error;
  /// For an application: whether it has TIP's `@`.
  bool is_explicit = false;
  /// For a symbol of the script, its name.
  std::string text{};
  std::vector<Sort> sorts{};
  std::vector<Index> bound{};
  /// For a quantifier: the variables around it, from the outermost.
  std::vector<Index> visible{};
  std::vector<Arm> arms{};
};

struct SmtVariable {
  std::string name;
  Sort sort;
};

struct SmtDefinition {
  std::string name;
  Span name_span;
  Index sort_parameters = 0;
  /// Variables.
  std::vector<Index> parameters{};
  Sort result{};
  Index body = 0;
  Index end = 0;
};

struct Elaborated {
  std::deque<SmtTerm> terms;
  std::deque<SmtVariable> variables;
  std::deque<SmtDefinition> definitions;
  /// The definitions of each command. Those that `:named` makes are in none.
  std::vector<std::vector<Index>> groups;
};

inline const Sort boolean_sort{Sort::Kind::boolean};
inline const Sort integer_sort{Sort::Kind::integer};

/// The first few sort parameters.
[[nodiscard]] inline std::vector<Sort> parameter_sorts(std::size_t count) {
  std::vector<Sort> sorts;
  while (sorts.size() < count) sorts.push_back({Sort::Kind::parameter, count_of(sorts)});
  return sorts;
}

}  // namespace descent

#pragma once

#include <optional>
#include <vector>
#include "descent/analyzer/smt/clauses.hpp"

namespace descent {

struct Addend {
  Index variable;
  std::int64_t factor;
  friend auto operator<=>(const Addend&, const Addend&) = default;
};

/// In order of their variables, and without a factor of 0.
using Addends = std::vector<Addend>;

/// Makes `result` the sum of a multiple of each.
void combine(std::int64_t times_a, const Addends& a, std::int64_t times_b, const Addends& b, Addends& result);

/// Dutertre and de Moura's simplex on integer variables with bounds that can be taken back. Rows are kept in integers.
/// Only basic variables can have fractions for values, since the others sit where a bound has put them.
class Simplex {
 public:
  explicit Simplex(Allowance& allowance) : allowance_(allowance) {}

  Index add_variable();
  /// A variable that equals the sum.
  Index add_sum(const Addends& sum);

  // These return false on a conflict.
  bool bound(Index variable, bool is_upper, std::int64_t limit, Literal cause);
  /// Over the rationals.
  bool make_feasible();
  /// A test of divisibility, on the rows with fractions.
  bool may_be_integral();
  /// The causes of bounds that cannot hold together.
  [[nodiscard]] const Literals& conflict() const { return conflict_; }

  /// Rounded down.
  [[nodiscard]] std::int64_t value(Index variable) const;
  [[nodiscard]] std::optional<Index> variable_with_fraction() const;

  void open_level() { levels_.push_back(changes_.size()); }
  void back_to(Index level);

 private:
  struct Bound {
    std::int64_t limit = 0;
    Literal cause = Literal::never;
    [[nodiscard]] bool exists() const { return cause != Literal::never; }
  };
  struct Variable {
    Bound lower{};
    Bound upper{};
    /// If it is basic, times the scale of its row.
    std::int64_t value = 0;
    Index row = no_index;
    /// The rows that have it in their sums.
    std::vector<Index> column{};
    bool is_sum = false;
    bool is_suspect = false;
  };
  /// `scale * basic = sum`
  struct Row {
    Index basic;
    std::int64_t scale;
    Addends sum;
  };
  struct Change {
    Index variable;
    bool is_upper;
    Bound before;
  };

  [[nodiscard]] int violation(Index basic) const;
  void suspect(Index basic);
  void move(Index variable, std::int64_t value);
  [[nodiscard]] Index entering(const Row& row, bool must_rise, bool by_least_index);
  void substitute(Index row, Index variable);
  void refresh(Row& row);
  void pivot(Index row, Index entering, std::int64_t value_of_leaving);

  Allowance& allowance_;
  std::vector<Variable> variables_;
  std::vector<Row> rows_;
  /// It has every basic variable that is out of its bounds.
  std::vector<Index> suspects_;
  std::vector<Change> changes_;
  std::vector<std::size_t> levels_;
  Literals conflict_;
  Addends scratch_;
};

}  // namespace descent

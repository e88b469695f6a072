#pragma once

#include <span>
#include <vector>
#include "descent/model/integer.hpp"
#include "descent/solver/graph/bits.hpp"
#include "descent/solver/graph/numbering.hpp"

namespace descent {

enum class SmtExpr : Index {};
enum class SmtSort : std::uint8_t { boolean, integer, value };
enum class SmtAnswer : std::uint8_t { satisfiable, unsatisfiable, unknown };

/// A product has a number for one operand, and a quotient or remainder a number other than 0 for its second.
enum class SmtOperator : std::uint8_t {
  negation,
  conjunction,
  disjunction,
  implication,
  choice,
  equal,
  at_most,
  add,
  subtract,
  multiply,
  divide,
  modulo,
  // These have a `detail`:
  unknown,
  number,
  /// Of an uninterpreted function with one or two operands.
  application
};

/// The expressions of a query, with sharing. Operands come before what is made of them.
class Expressions {
 public:
  struct Entry {
    SmtOperator op;
    SmtSort sort;
    Index detail = 0;
    Index first_operand = 0;
    Index operands = 0;
  };

  SmtExpr unknown(SmtSort sort);
  SmtExpr number(const Integer& value);
  SmtExpr apply(SmtOperator op, std::span<const SmtExpr> operands);
  /// A function must always have the same sorts.
  SmtExpr application(Index function, SmtSort range, std::span<const SmtExpr> operands);

  [[nodiscard]] Index size() const { return count_of(entries_); }
  [[nodiscard]] const Entry& operator[](SmtExpr expression) const { return entries_[static_cast<Index>(expression)]; }
  [[nodiscard]] std::span<const SmtExpr> operands_of(SmtExpr expression) const {
    return std::span(operands_).subspan((*this)[expression].first_operand, (*this)[expression].operands);
  }
  [[nodiscard]] const Integer& value_of(SmtExpr number) const { return numbers_[(*this)[number].detail]; }

 private:
  struct NumberHash {
    std::size_t operator()(const Integer& value) const { return value.hash(); }
  };

  SmtExpr intern(Entry entry, std::span<const SmtExpr> operands);
  [[nodiscard]] std::size_t slot_of(const Entry& entry, std::span<const SmtExpr> operands) const;

  std::vector<Entry> entries_;
  std::vector<SmtExpr> operands_;
  Numbering<Integer, NumberHash> numbers_;
  /// Open addressing.
  std::vector<Index> slots_;
};

}  // namespace descent

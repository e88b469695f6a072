#pragma once

#include <memory>
#include <span>

#include "descent/model/integer.hpp"
#include "descent/solver/budget.hpp"
#include "descent/solver/graph/bits.hpp"

namespace descent {

/// The only door to Z3: linear integer arithmetic, with functions on one uninterpreted sort.
/// Checks are limited by Z3's own count of its work, not by the clock, so answers repeat.
class Smt {
 public:
  enum class Expr : Index {};
  enum class Sort : std::uint8_t { boolean, integer, value };
  enum class Operator : std::uint8_t {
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
    modulo
  };
  enum class Answer : std::uint8_t { satisfiable, unsatisfiable, unknown };

  /// Requirements and expressions that are made while a scope lives end with it.
  class Scope {
   public:
    explicit Scope(Smt& smt);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    Smt& smt_;
    std::size_t expressions_;
  };

  /// Z3 is started by the first use, so an instance that is never used costs nothing.
  explicit Smt(Budget& budget);
  ~Smt();

  Expr fresh(Sort sort);
  Expr number(const Integer& value);
  Expr truth(bool value);
  Expr apply(Operator op, std::span<const Expr> operands);
  Expr apply(Operator op, std::initializer_list<Expr> operands) { return apply(op, std::span(operands)); }
  /// An uninterpreted function of a value. Equal numbers name the same function.
  Expr attribute(Index function, Sort range, Expr value);
  /// An uninterpreted function of two operands. Each name must always have the same sorts.
  Expr binary(const char* name, Sort range, Expr a, Expr b);

  Expr negation(Expr a) { return apply(Operator::negation, {a}); }
  Expr both(Expr a, Expr b) { return apply(Operator::conjunction, {a, b}); }
  Expr either(Expr a, Expr b) { return apply(Operator::disjunction, {a, b}); }
  Expr implies(Expr a, Expr b) { return apply(Operator::implication, {a, b}); }
  Expr choice(Expr condition, Expr then, Expr otherwise) {
    return apply(Operator::choice, {condition, then, otherwise});
  }
  Expr equal(Expr a, Expr b) { return apply(Operator::equal, {a, b}); }
  Expr at_most(Expr a, Expr b) { return apply(Operator::at_most, {a, b}); }
  Expr less(Expr a, Expr b) { return negation(at_most(b, a)); }
  Expr add(Expr a, Expr b) { return apply(Operator::add, {a, b}); }

  void require(Expr formula);
  Answer check(unsigned effort);
  // These read the model of the last satisfiable check.
  bool holds(Expr formula);
  Integer value(Expr integer);

  /// Skips Z3's slow clean-up. For a process that is about to end anyway.
  void abandon();

  [[nodiscard]] bool is_started() const { return z3_ != nullptr; }
  [[nodiscard]] std::uint64_t checks() const { return checks_; }
  /// Whether the last check ran out of effort.
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

 private:
  struct Z3;
  Z3& z3();
  Expr build(Operator op, std::span<const Expr> operands);

  Budget& budget_;
  std::unique_ptr<Z3> z3_;
  std::uint64_t checks_ = 0;
  bool has_given_up_ = false;
};

}  // namespace descent

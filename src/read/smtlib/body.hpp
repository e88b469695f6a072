#pragma once

#include "descent/src/read/lower/function_values.hpp"
#include "descent/src/read/smtlib/laziness.hpp"
#include "descent/src/read/smtlib/unspecified.hpp"

namespace descent {

/// The second step, for one body at some sorts: it turns elaborated terms into expressions. The parts are in body.cpp
/// and body_operators.cpp.
class SmtBody {
 public:
  /// `sorts` stand for the sort parameters.
  SmtBody(const Elaborated& script, std::vector<Sort> sorts, const Texts& texts, Program& program,
          FunctionValues& values, Budget& budget)
      : script_(script),
        sorts_(std::move(sorts)),
        texts_(texts),
        program_(program),
        values_(values),
        budget_(budget),
        laziness_(script, budget) {}

  /// Gives a variable its slot, and returns its pattern.
  Index bind(Index variable);
  Index translate(Index id);

  /// The calls have no callees yet, since those depend on all bodies of the command.
  struct OpenCall {
    Index expression;
    OpenValue value;
  };
  struct Use {
    Index expression;
    Index definition;
    std::vector<Sort> sorts;
  };
  std::vector<OpenCall> open_calls;
  std::vector<Use> uses;
  /// Each is an expression and its term.
  std::vector<Edge> unclear_calls;
  Index slots = 0;

 private:
  /// For some slots, the constructors that tests on the way have ruled out.
  using RuledOut = std::set<Edge>;

  Index add(Expression expression);
  Index slot(Index number, Span span);
  Index boolean(bool value, Span span);
  Index primitive(Primitive kind, std::vector<Index> operands, Span span);
  Index conditional(Index condition, Index then, Index otherwise, Span span);
  /// Each binding is a pattern and its value.
  Index lets(const std::vector<Edge>& bindings, Index rest, Span span);
  /// Gives each value the next slot.
  std::vector<Edge> in_slots(const std::vector<Index>& values);
  Index open_value(OpenValue value, std::vector<Index> operands);
  [[nodiscard]] Sort sort_of(Index term) const { return script_.terms[term].sort.with(sorts_); }
  [[nodiscard]] std::vector<Sort> instances(std::vector<Sort> sorts) const;

  Index by_kind(Index id);
  std::vector<Index> operands_of(const SmtTerm& term);
  Index open_symbol(const SmtTerm& term);
  Index let(const SmtTerm& term);
  Index match(const SmtTerm& term);
  Index lambda(const SmtTerm& term);
  Index quantifier(Index id);

  Index fields_ignored(Index constructor);
  Index test(const SmtTerm& term);
  Index selection(const SmtTerm& term);
  void assume(Index condition, bool holds);
  Index connective(const SmtTerm& term);
  Index choice(const SmtTerm& term);
  Index operation(const SmtTerm& term);
  Index division(Primitive kind, Index dividend, Index divisor, Span span);
  Index comparison(const SmtTerm& term);
  Index ordering(const SmtTerm& term);

  const Elaborated& script_;
  std::vector<Sort> sorts_;
  const Texts& texts_;
  Program& program_;
  FunctionValues& values_;
  Budget& budget_;
  Laziness laziness_;
  // A variable has a slot, or stands for a term.
  std::map<Index, Index> slot_of_;
  std::map<Index, Index> term_of_;
  RuledOut ruled_out_;
  std::size_t parts_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace descent

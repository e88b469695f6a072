#pragma once

#include <deque>
#include <span>
#include "descent/src/read/programs/function_values.hpp"
#include "descent/src/read/smtlib/inference.hpp"
#include "descent/src/read/smtlib/laziness.hpp"
#include "descent/src/read/smtlib/scope.hpp"
#include "descent/src/read/smtlib/unspecified.hpp"

namespace descent {

/// Checks the sorts of one definition's body, and turns it into an expression. The parts are in terms.cpp, symbols.cpp
/// and operators.cpp.
class SmtTerms {
 public:
  SmtTerms(const Source& source, const SmtScope& scope, SortNames sorts, Program& program, FunctionValues& values,
           Budget& budget)
      : source_(source),
        scope_(scope),
        sorts_(std::move(sorts)),
        program_(program),
        values_(values),
        budget_(budget),
        needs_(budget) {}

  /// Puts a variable in scope, and gives its pattern.
  Index bind(const Sexp& name, Sort sort);

  /// Without a sort, the term may have any.
  Index body(const Sexp& term, const std::optional<Sort>& sort);

  /// Calls whose callees depend on sorts, which are resolved once the body is read.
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
  Index slots = 0;

 private:
  struct Typed {
    Index expression;
    Sort sort;
  };
  /// A variable has a slot, or stands for a term.
  struct Variable {
    std::string_view name;
    Index slot;
    Sort sort;
    const Sexp* term;
    const Variable* around_term;
    const Variable* outer;
  };
  using Operands = std::span<const Sexp>;
  /// For some slots, the constructors that tests on the way have ruled out.
  using RuledOut = std::set<Edge>;

  Index add(Expression expression);
  Index integer(const Integer& value, Span span);
  Index boolean(bool value, Span span);
  Index primitive(Primitive kind, std::vector<Index> operands, Span span);
  Index conditional(Index condition, Index then, Index otherwise, Span span);
  Index let(Index pattern, Index value, Index rest, Span span);
  Typed open_value(OpenValue value, const std::vector<Typed>& operands);
  [[nodiscard]] std::string text_of(const Sort& sort) const;
  Sort resolved(const Sort& sort, Span span) const;
  [[nodiscard]] const Variable* variable(std::string_view name) const;

  Typed term(const Sexp& text);
  std::vector<Typed> terms(Operands texts);
  /// An integer may stand for a real.
  Index fit(const Typed& typed, const Sort& sort);
  Index term_of(const Sexp& text, const Sort& sort) { return fit(term(text), sort); }
  Typed atom(const Sexp& text);
  Typed let_term(const Sexp& text);
  [[nodiscard]] bool may_not_end(const Sexp& text) const;
  Typed match(const Sexp& text);
  Index pattern(const Sexp& text, const Sort& sort, std::set<Index>& matched);
  Typed lambda(const Sexp& text);
  Typed quantifier(const Sexp& text);
  Typed apply(const Typed& function, std::vector<Typed> arguments, Span span);
  std::vector<Typed> more_arguments(std::span<const Sort> sorts, FunctionValue& value, Span span);

  Typed application(const Sexp& head, Operands operands, Span span);
  Typed indexed(const Sexp& head, Operands operands, Span span);
  Typed symbol(const Sexp& name, const SmtSymbol& meaning, std::vector<Sort> sorts, Operands operands, Span span);
  Index selection(const Sexp& name, const SmtSymbol& selector, const Typed& whole, const Sort& sort, Span span);
  Index test(Index constructor, const Typed& whole, Span span);
  Index fields_ignored(Index constructor);
  [[nodiscard]] const SmtSymbol* tested_by(const Sexp& head) const;
  void assume(const Sexp& condition, bool holds);

  std::optional<Typed> logical(std::string_view name, Operands operands, Span span);
  Index connective(std::string_view name, Operands operands, Span span);
  Typed choice(Operands operands, Span span);
  std::optional<Typed> arithmetic(const Sexp& head, Operands operands, Span span);
  Typed ordering(const Sexp& head, Primitive kind, const std::vector<Typed>& sides, Span span);
  Index division(Primitive kind, Index dividend, Index divisor, Span span);
  Index comparison(Primitive kind, const std::vector<Index>& operands, Span span);
  std::optional<Typed> foreign(const Sexp& head, Operands operands, Span span);
  void require_operands(std::string_view name, Operands operands, std::size_t least, std::size_t most, Span span) const;
  [[nodiscard]] bool is_real(const Sort& sort) const;

  const Source& source_;
  const SmtScope& scope_;
  SortNames sorts_;
  Program& program_;
  FunctionValues& values_;
  Budget& budget_;
  Needs needs_;
  Inference inference_;
  std::deque<Variable> variables_;
  const Variable* innermost_ = nullptr;
  RuledOut ruled_out_;
  std::size_t parts_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace descent

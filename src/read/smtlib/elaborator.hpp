#pragma once

#include <set>
#include <span>
#include "descent/src/read/programs/unclear.hpp"
#include "descent/src/read/smtlib/inference.hpp"
#include "descent/src/read/smtlib/scope.hpp"

namespace descent {

/// The first step, for one closed term: it resolves each name in the scope where it stands, and infers and checks the
/// sorts. The parts are in elaborate_terms.cpp, elaborate_symbols.cpp and elaborate_operators.cpp.
class Elaborator {
 public:
  /// The program has the datatypes. The scope gains the names that `:named` gives.
  Elaborator(const Source& source, SmtScope& scope, SortNames sorts, const Program& program, Elaborated& script,
             Budget& budget)
      : source_(source),
        scope_(scope),
        sorts_(std::move(sorts)),
        program_(program),
        script_(script),
        budget_(budget),
        first_term_(script.terms.size()),
        first_variable_(script.variables.size()) {}

  /// Puts a new variable in scope.
  Index bind(const Sexp& name, Sort sort);
  /// Refuses a name that is among those before it.
  void require_distinct(const Sexp& name, std::set<std::string_view>& names) const;

  /// Without a sort, the term may have any.
  Index whole(const Sexp& text, const std::optional<Sort>& sort);

 private:
  using Kind = SmtTerm::Kind;
  using Operands = std::span<const Sexp>;
  /// A function's name, perhaps with indices, and its operands.
  struct Call {
    const Sexp& head;
    Operands operands;
    Span span;
    /// What `as` says of the result.
    std::optional<Sort> sort{};
  };

  Index add(SmtTerm term);
  Index new_variable(std::string_view name, Sort sort);
  Index mention(Index variable, Span span);
  [[nodiscard]] std::optional<std::size_t> place_of(std::string_view name) const;
  [[nodiscard]] Sort sort_of(Index term) const;
  [[nodiscard]] Sort resolved(const Sort& sort, Span span, bool settles) const;
  [[nodiscard]] std::string text_of(const Sort& sort) const;
  [[nodiscard]] Unclear unclear(Span span, const std::string& doubt) const;
  void require_sort(Index term, const Sort& sort);
  /// An integer may stand for a real.
  Index fit(Index term, const Sort& sort);

  Index term(const Sexp& text);
  Index compound(const Sexp& text);
  std::vector<Index> terms(Operands texts);
  Index term_of(const Sexp& text, const Sort& sort) { return fit(term(text), sort); }
  [[nodiscard]] bool is_negative_numeral(const Sexp& text) const;
  Index atom(const Sexp& text);
  Index annotated(const Sexp& text);
  void name_term(const Sexp& name, Index term, bool is_closed);
  Index let(const Sexp& text);
  Index match(const Sexp& text);
  SmtTerm::Arm pattern(const Sexp& text, const Sort& sort);
  std::vector<Index> bind_all(const Sexp& list);
  Index lambda(const Sexp& text);
  Index quantifier(const Sexp& text);

  Index application(const Call& call);
  Index indexed(const Call& call);
  Index symbol(const Sexp& name, const SmtSymbol& meaning, std::vector<Sort> sorts, const Call& call);
  Index apply(Index function, std::vector<Index> arguments, Span span, bool is_explicit = false);
  Index abstract(std::vector<Index> variables, Index body, Span span);
  void require_operands(std::string_view name, Operands operands, std::size_t least, std::size_t most, Span span) const;

  std::optional<Index> logical(const Call& call);
  std::optional<Index> arithmetic(const Call& call);
  std::optional<Index> foreign(const Call& call);
  Sort common_sort(const std::vector<Index>& operands, const Sort& otherwise) const;
  std::vector<Index> fit_all(std::vector<Index> operands, const Sort& sort);

  const Source& source_;
  SmtScope& scope_;
  SortNames sorts_;
  const Program& program_;
  Elaborated& script_;
  Budget& budget_;
  std::size_t first_term_;
  std::size_t first_variable_;
  Inference inference_;
  /// Variables, from the outermost.
  std::vector<Index> visible_;
  /// The first place there that the term in hand has used.
  std::size_t outermost_used_ = SIZE_MAX;
  std::optional<Index> last_unclear_;
  std::size_t depth_ = 0;
};

}  // namespace descent

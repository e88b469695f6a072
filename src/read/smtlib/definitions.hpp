#pragma once

#include <deque>
#include "descent/src/read/smtlib/terms.hpp"

namespace descent {

/// Turns `define-fun` and its relatives into functions.
///
/// The model has no sorts, so one function serves all uses of a definition with parameters. But `(head nil)` is another
/// value at each sort. So a definition whose unspecified values depend on its parameters is copied for each way it is
/// used.
class SmtDefinitions {
 public:
  struct Text {
    const Sexp* name;
    std::span<const Sexp> sort_parameters;
    std::span<const Sexp> parameters;
    const Sexp* result;
    const Sexp* body;
  };

  SmtDefinitions(const Source& source, Program& program, FunctionValues& values, Budget& budget)
      : source_(source), program_(program), values_(values), budget_(budget), unspecified_(program, names_) {}

  /// With `is_recursive`, they see themselves and one another.
  void define(const std::vector<Text>& group, bool is_recursive, SmtScope& scope);

  /// The call is read in the scope of the definition that it begins with, which may have ended.
  [[nodiscard]] Query query(const Sexp& call, const Source& text, const SmtScope& scope);

 private:
  struct Definition {
    Text text;
    const SmtScope* scope;
    SmtSymbol symbol;
    Index function;
    bool depends_on_sorts = false;
  };
  struct Body {
    std::vector<SmtTerms::OpenCall> open_calls;
    std::vector<SmtTerms::Use> uses;
  };

  [[nodiscard]] SortNames sort_names(const Text& text, const std::vector<Sort>& sorts) const;
  Body read_body(const Definition& definition, const std::vector<Sort>& sorts, Index function);
  void link(const Body& body);
  Index function_for(Index index, const std::vector<Sort>& sorts, Span use);
  void read_copies();

  const Source& source_;
  Program& program_;
  FunctionValues& values_;
  Budget& budget_;
  UniqueNames names_;
  UnspecifiedFunctions unspecified_;
  std::deque<Definition> definitions_;
  std::map<std::string, Index> copies_;
  std::deque<std::tuple<Index, std::vector<Sort>, Index>> unread_copies_;
};

/// The first few sort parameters.
[[nodiscard]] std::vector<Sort> parameter_sorts(std::size_t count);

}  // namespace descent

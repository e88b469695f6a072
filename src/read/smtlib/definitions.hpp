#pragma once

#include <span>
#include "descent/src/read/smtlib/scope.hpp"

namespace descent {

/// Elaborates the commands that declare or define functions, in the spellings of SMT-LIB and of TIP.
class SmtDefinitions {
 public:
  SmtDefinitions(const Source& source, const Program& program, Elaborated& script, Budget& budget)
      : source_(source), program_(program), script_(script), budget_(budget) {}

  /// Returns false for a command of another kind.
  bool perform(const Sexp& command, SmtScope& scope);

  /// For a call that begins with the name under which a definition is listed: the scope of that definition, which may
  /// have ended, with that name in it.
  [[nodiscard]] std::optional<SmtScope> scope_of(Index definition, std::string_view listed_name) const;

 private:
  using Items = std::span<const Sexp>;
  struct Text {
    const Sexp* name;
    SortNames sort_parameters;
    Items parameters;
    const Sexp* result;
    const Sexp* body;
  };

  [[nodiscard]] Text text_of(const Sexp& whole, Items items, const Sexp* body) const;
  [[nodiscard]] std::vector<Text> texts_of_several(const Sexp& command) const;
  [[nodiscard]] SmtSymbol rank_of(const std::vector<const Sexp*>& arguments, const Sexp& result, SortNames& parameters,
                                  const SmtScope& scope) const;
  void declare(const Sexp& command, bool has_arguments, SmtScope& scope);
  /// With `is_recursive`, they see themselves and one another.
  void define(std::vector<Text> group, bool is_recursive, SmtScope& scope);

  const Source& source_;
  const Program& program_;
  Elaborated& script_;
  Budget& budget_;
  Index declarations_ = 0;
  std::map<Index, const SmtScope*> scopes_;
};

}  // namespace descent

#pragma once

#include <span>
#include "descent/src/read/smtlib/scope.hpp"

namespace descent {

/// Reads `declare-datatype` and `declare-datatypes`, in their old and new spellings.
class SmtDatatypes {
 public:
  SmtDatatypes(const Source& source, Program& program, Budget& budget)
      : source_(source), program_(program), budget_(budget) {}

  void declare_one(const Sexp& command, SmtScope& scope);
  void declare_several(const Sexp& command, SmtScope& scope);

 private:
  struct Text {
    const Sexp* name;
    SortNames parameters;
    std::span<const Sexp> constructors;
  };

  [[nodiscard]] Text text_of(const Sexp& name, const Sexp& body) const;
  /// In the old spelling, the names of the group stand for themselves with their parameters.
  void declare(const std::vector<Text>& group, bool is_old, SmtScope& scope);
  void define(const Text& text, const Sort& sort, const SortNames& names, SmtScope& scope);
  Index constructor_for(Constructor constructor, Index as_list);

  const Source& source_;
  Program& program_;
  Budget& budget_;
  /// Scopes share the constructors that look alike.
  std::map<std::pair<std::string, Index>, Index> constructors_;
  bool has_list_ = false;
};

}  // namespace descent

#pragma once

#include <map>
#include "descent/src/read/smtlib/elaborated.hpp"
#include "descent/src/read/smtlib/sexp.hpp"

namespace descent {

/// What the name of a function stands for.
struct SmtSymbol {
  using Kind = SmtTerm::Kind;
  /// A constructor, tester or selector, or declared or defined.
  Kind kind = Kind::declared;
  /// A constructor of the program, the number of a declaration, or that of a definition.
  Index index = 0;
  /// How many sort parameters it has.
  Index parameters = 0;
  std::vector<Sort> arguments{};
  Sort result{};
  /// Of a selector's field.
  Index position = 0;
};

/// What the name of a sort stands for.
struct SmtSort {
  Index parameters = 0;
  Sort meaning{};
  /// `declare-sort-parameter` has made it. It is a parameter of each function whose rank has it.
  bool is_parameter = false;
};

/// Sort parameters by name.
using SortNames = std::map<std::string_view, Sort>;

/// For `(NAME ...)`.
[[nodiscard]] SortNames sort_parameters(const Sexp& list, const Source& source);

/// The names of one level of `push`.
class SmtScope {
 public:
  explicit SmtScope(const SmtScope* enclosing) : outer(enclosing) {}

  // These are null for an unknown name.
  [[nodiscard]] const SmtSymbol* symbol(std::string_view name) const;
  [[nodiscard]] const SmtSymbol* constructor(std::string_view name) const;
  [[nodiscard]] const SmtSort* sort(std::string_view name) const;

  // These refuse a name that is taken.
  void declare(const Sexp& name, SmtSymbol symbol, const Source& source);
  void declare(const Sexp& name, SmtSort sort, const Source& source);

  /// For a name that the file does not write.
  void imply(const std::string& name, SmtSymbol symbol) { symbols_.insert_or_assign(name, std::move(symbol)); }

  [[nodiscard]] std::vector<std::string> symbol_names() const;

  /// Adds those that `declare-sort-parameter` has made, and that the text of a sort has.
  void add_parameters_in(const Sexp& text, SortNames& parameters) const;
  [[nodiscard]] Sort read_sort(const Sexp& text, const SortNames& parameters, const Source& source) const;

  const SmtScope* outer;

 private:
  std::map<std::string, SmtSymbol, std::less<>> symbols_;
  std::map<std::string, SmtSort, std::less<>> sorts_;
};

}  // namespace descent

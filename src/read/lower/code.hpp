#pragma once

#include <map>
#include "descent/solver/budget.hpp"
#include "descent/src/read/lower/forms.hpp"
#include "descent/src/read/lower/function_values.hpp"
#include "descent/src/read/programs/query.hpp"

namespace descent {

/// The program as it was read, with its function values.
class Code {
 public:
  Code(const Program& read, const FunctionValues& its_values, const Texts& its_texts, Budget& its_budget);

  /// The outer variables that a function value uses: their slots, each with a place where it is written.
  const std::map<Index, Span>& variables_of(Index function_value);

  [[nodiscard]] CopyKey plain_key(Index function) const;
  /// Null unless the key is for a function value.
  [[nodiscard]] const FunctionValue* value_of(const CopyKey& key) const;
  /// Null if the key is for a lambda.
  [[nodiscard]] const Function* function_of(const CopyKey& key) const;
  [[nodiscard]] std::vector<Hint> hints_of(const CopyKey& key) const;
  /// For a part of one of those hints, given the form of the function's result.
  [[nodiscard]] CopyKey key_of_part(const CopyKey& key, Index part, const Form& result) const;
  /// For a closure of this form: a key for each number of arguments that it takes.
  [[nodiscard]] std::vector<CopyKey> keys_of_closure(const Form& form) const;
  /// The definition that a place is in. Null if it is in none.
  [[nodiscard]] const Function* definition_at(Span span) const;

  /// Adds a name for each leaf.
  void name_leaves(const Form& form, const std::string& name, std::vector<Parameter>& parameters);
  [[nodiscard]] std::string text_of(const Form& form) const;

  const Program& program;
  const FunctionValues& values;
  const Texts& texts;
  Budget& budget;

 private:
  [[nodiscard]] std::string text_of_lambda(Index id) const;
  void collect(Index id, std::map<Index, Span>& used, std::set<Index>& bound);
  void collect_pattern(Index id, std::set<Index>& bound) const;

  std::map<Index, std::map<Index, Span>> variables_;
  std::multimap<Index, Index> hints_by_owner_;
  /// By where their names stand.
  std::map<Index, const Function*> definitions_;
};

}  // namespace descent

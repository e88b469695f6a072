#pragma once

#include "descent/solver/random.hpp"

namespace descent::generate {

enum class Palette : std::uint8_t {
  /// Integers, lists, trees, tuples, shadowing, contracts and hints, and now and then a value of the wrong type.
  everything,
  /// Small functions that compare numbers, which is where the rungs of constraints differ.
  numbers
};

/// Functions and expressions that follow nothing but their types, so that runs get somewhere. A type is a letter: `n`
/// for a number, `l` a list, `t` a tree, `p` a pair and `b` a Boolean. The names of its own variables begin with it.
/// Every compound expression is in brackets.
class FreeCode {
 public:
  struct Variable {
    std::string name;
    char type = 'n';
    /// A pattern has bound it, so it is likely to be smaller than a parameter.
    bool is_part = false;
  };
  struct Head {
    std::string name;
    char result = 'n';
    std::string parameters{};
  };

  FreeCode(Palette palette, Random& random) : has_only_numbers_(palette == Palette::numbers), random_(random) {}

  [[nodiscard]] std::string functions(Index count);
  /// Lets later expressions call a function that is defined elsewhere.
  void declare(Head head) { heads_.push_back(std::move(head)); }
  /// An expression for a place in such a function.
  [[nodiscard]] std::string hole(char type, std::vector<Variable> scope);
  /// The declaration of its trees, if the text has any.
  [[nodiscard]] static std::string data_type_for(const std::string& text);

 private:
  std::string one_of(std::initializer_list<std::string_view> words);
  char parameter_type();
  char result_type();
  std::string definition(bool is_last);
  std::string kind_for(char type);
  std::string clauses();
  std::string item_helpers();
  std::string expand(const std::string& form, int depth);
  const Variable& any_variable() { return scope_[random_.below(scope_.size())]; }
  std::optional<std::string> variable(char type, bool only_parts = false);
  std::string leaf(char type);
  std::string operation(char type, int depth);
  std::string argument(char type, int depth);
  std::optional<std::string> call(char type, int depth);
  std::string arm(const std::string& pattern, char type, int depth, const std::string& separator);
  std::string body(char type, int depth, bool may_recur);
  std::vector<std::string> patterns_for(char type);
  std::string branch(char type, int depth);
  std::string expression(char type, int depth);

  bool has_only_numbers_;
  Random& random_;
  std::vector<Head> heads_;
  Index current_ = 0;
  bool has_item_helpers_ = false;
  bool has_hints_ = false;
  std::vector<Variable> scope_;
};

}  // namespace descent::generate

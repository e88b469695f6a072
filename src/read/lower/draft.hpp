#pragma once

#include <map>
#include <set>
#include "descent/model/program.hpp"

namespace descent {

/// A program that is first-order, but for calls of closures. Those are calls of `no_index`, as in the source.
class Draft {
 public:
  explicit Draft(const Program& source);

  /// Makes its name unique, and gives its parameters names that differ. The first of them give way.
  Index add_function(Function function, Index giving_way = 0);
  [[nodiscard]] bool has_name(const std::string& name) const { return names_.contains(name); }
  /// What stands for a call, with that many arguments, of a function from outside.
  Index unknown_function(Index arity, Span call);
  /// What stands for text whose meaning is not sure.
  Index unclear(const std::string& doubt, Span span);

  /// Numbers the sites, and makes the titles unique.
  [[nodiscard]] Program finish() &&;

  Program program;
  /// By constructor: the functions that a closure calls, on its fields and then the arguments. The first is for the
  /// number of arguments that its lambda is written with.
  std::map<Index, std::vector<Index>> closures;
  /// By function: the expression whose closures it returns to the outside.
  std::map<Index, Index> exposed;
  /// The functions that make a closure.
  std::set<Index> makers;
  /// The dispatchers that may meet a closure which may be passed itself, or what leads back to it.
  std::set<Index> knots;
  /// By function: the written one that it is for.
  std::map<Index, Index> users;
  /// The unspecified functions that may be handed closures.
  std::set<Index> quantifiers;

 private:
  std::string unique(const std::string& name);

  std::map<std::string, Index> names_;
  std::map<Index, Index> unknown_functions_;
  /// By where they are written.
  std::map<Index, Index> unclear_functions_;
};

/// `x`, or else `x1`, `x2` and so on, for the arguments of a function that is not known.
[[nodiscard]] std::vector<Parameter> nameless_parameters(Index count);

[[nodiscard]] Spelling spelling_of(const Function& written);

/// Lets the function go on to call its result, on new parameters.
void add_further_call(Function& function, Index arity);

}  // namespace descent

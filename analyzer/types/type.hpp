#pragma once

#include <vector>

#include "descent/model/program.hpp"

namespace descent {

struct TypeNode;

/// The language has no types, so this is a guess. It guides searches, and proves nothing. Within the signatures of one
/// component, places that hold the same kind of value have the same pointer.
using Type = const TypeNode*;

/// What the code tests or builds in a place. With nothing, it is a type variable. Where inference fails, a place is
/// *dynamic*: it has all that has met there, such as integers beside lists.
struct TypeNode {
  struct Variant {
    Index constructor;
    std::vector<Type> fields;
  };

  bool has_integers = false;
  std::vector<Variant> variants{};

  [[nodiscard]] bool is_variable() const { return !has_integers && variants.empty(); }
  [[nodiscard]] bool may_be_number() const { return has_integers || variants.empty(); }
  /// Null if it lacks the constructor.
  [[nodiscard]] const Variant* find(Index constructor) const;
  /// Whether some field has this type again.
  [[nodiscard]] bool is_container() const;
  /// Whether it is a number in unary.
  [[nodiscard]] bool is_tally() const;
  /// Whether it has variants, and none with a field.
  [[nodiscard]] bool is_enumeration() const;
  /// The types of its fields, of theirs and so on. It is among them if it is recursive.
  [[nodiscard]] std::vector<Type> below() const;
};

struct FunctionType {
  std::vector<Type> parameters;
  Type result = nullptr;
};

}  // namespace descent

#pragma once

#include <span>

#include "descent/model/program.hpp"
#include "descent/solver/budget.hpp"

namespace descent {

/// An integer or a constructor term. Copies share their fields. Nothing here recurses, so a value may
/// be millions deep.
class Value {
 public:
  Value() = default;
  explicit Value(Integer number) : number_(std::move(number)) {}
  [[nodiscard]] static Value construct(Index constructor, std::vector<Value> fields = {});
  [[nodiscard]] static Value boolean(bool truth) { return construct(truth ? true_constructor : false_constructor); }

  [[nodiscard]] bool is_integer() const { return constructor_ == no_index; }
  /// Zero for anything but an integer.
  [[nodiscard]] const Integer& number() const { return number_; }
  /// `no_index` for an integer.
  [[nodiscard]] Index constructor() const { return constructor_; }
  [[nodiscard]] std::span<const Value> fields() const;
  [[nodiscard]] std::size_t hash() const;

  friend bool operator==(const Value& a, const Value& b);

 private:
  struct Fields;

  Integer number_;
  Index constructor_ = no_index;
  std::shared_ptr<Fields> fields_;
};

/// A function with its arguments.
struct Invocation {
  Index function = 0;
  std::vector<Value> arguments;

  friend bool operator==(const Invocation&, const Invocation&) = default;
};

/// The default measure: `max(n, 0)` for an integer, 0 for a stuck term or a constructor without fields,
/// otherwise 1 plus the sizes of the fields.
[[nodiscard]] Integer size_of(const Value& value, const Program& program);
/// How many constructors with fields lie along the last fields: the length, for a list.
[[nodiscard]] Integer length_of(const Value& value, const Program& program);

/// In the program's own syntax, so that it reads back.
[[nodiscard]] std::string to_text(const Value& value, const Program& program, Budget& budget);
[[nodiscard]] std::string to_text(const Invocation& call, const Program& program);

/// Values that share their parts can be exponentially long in writing.
[[nodiscard]] bool is_printable(const Invocation& call);

/// Whether a user could make the call. Each argument has its parameter's sort, if that has one, where a sort's own
/// parameters stand for `Int`. And it holds closures only if the function takes them.
[[nodiscard]] bool is_well_sorted(const Invocation& call, const Program& program);

}  // namespace descent

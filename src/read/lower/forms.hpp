#pragma once

#include <tuple>
#include <vector>
#include "descent/model/program.hpp"

namespace descent {

/// What is known of a value before the run: where it has functions, and which. The rest is data, its *leaves*.
struct Form {
  enum class Kind : std::uint8_t {
    /// A leaf without any function of the program in it.
    plain,
    /// A leaf that may hold closures.
    boxed,
    /// A leaf that never has a value, since it is an error.
    failure,
    /// A leaf of which nothing is known yet. Only the making of a plan meets these.
    pending,
    /// A leaf that has one of the forms in `parts`, and is tagged with its shape. It is only ever a result: whatever
    /// uses it is translated once for each.
    choice,
    /// `index` is the expression that makes it, and the parts are the variables that it sees.
    function,
    /// A constructor `index` with a function among its parts, or among the other alternatives of a choice.
    record
  };
  Kind kind = Kind::plain;
  Index index = 0;
  std::vector<Form> parts{};
  /// The expression that has made it. Forms that differ only in this and in `heads` are equal.
  Index origin = no_index;
  /// For a plain result: the records that it may be, if that is known. They count only if it comes into a choice.
  std::vector<Form> heads{};

  [[nodiscard]] bool is_data() const { return kind < Kind::choice; }
  [[nodiscard]] bool is_leaf() const { return kind < Kind::function; }
  [[nodiscard]] std::size_t leaves() const;
  /// How many functions and records it is made of.
  [[nodiscard]] std::size_t weight() const;
  [[nodiscard]] bool has(Kind wanted) const;
  void set_leaves(Kind leaf);
  /// With plain leaves.
  [[nodiscard]] Form shape() const;

  friend bool operator==(const Form& a, const Form& b) {
    return a.kind == b.kind && a.index == b.index && a.parts == b.parts;
  }
  friend std::strong_ordering operator<=>(const Form& a, const Form& b) {
    if (const auto order = std::tie(a.kind, a.index) <=> std::tie(b.kind, b.index); order != 0) return order;
    return std::lexicographical_compare_three_way(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end());
  }
};

/// The closest form that the values of both can be given.
[[nodiscard]] Form either_form(const Form& a, const Form& b);

/// A piece of code, for arguments of some forms. The code is a function, or else the function value that comes first.
struct CopyKey {
  Index function = no_index;
  std::vector<Form> forms;
  /// If it is not a local function that is meant, but a part of one of its hints.
  Index hint_part = no_index;

  [[nodiscard]] bool has(Form::Kind kind) const;
  friend auto operator<=>(const CopyKey&, const CopyKey&) = default;
};

}  // namespace descent

#pragma once

#include <string>
#include <tuple>
#include <vector>
#include "descent/solver/graph/bits.hpp"

namespace descent {

/// A type of SMT-LIB. Programs in descent's own language have none.
struct Sort {
  enum class Kind : std::uint8_t {
    integer,
    boolean,
    /// `index` is its place in `Program::datatypes`.
    data,
    /// The parameter at position `index` of a datatype or definition.
    parameter,
    /// From all its arguments but the last, to that.
    function,
    /// Of another theory, or merely declared.
    opaque,
    /// Not yet inferred. Only the reader has these.
    variable
  };
  Kind kind = Kind::integer;
  Index index = 0;
  std::vector<Sort> arguments{};
  std::string name{};

  /// With these in place of its parameters.
  [[nodiscard]] Sort with(const std::vector<Sort>& parameters) const;
  [[nodiscard]] bool has_parameters() const;
  /// How many sorts it is made of.
  [[nodiscard]] std::size_t weight() const;
  /// As SMT-LIB writes it, with `par0`, `par1`, ... for parameters.
  [[nodiscard]] std::string to_text() const;

  // Sorts are told apart by these, never by their text: scopes may use a name again.
  friend bool operator==(const Sort&, const Sort&) = default;
  friend bool operator<(const Sort& a, const Sort& b) {
    return std::tie(a.kind, a.index, a.name, a.arguments) < std::tie(b.kind, b.index, b.name, b.arguments);
  }
};

/// One constructor of a datatype.
struct Variant {
  Index constructor = 0;
  std::vector<Sort> fields{};
};

}  // namespace descent

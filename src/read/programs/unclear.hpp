#pragma once

#include "descent/src/read/text/source.hpp"

namespace descent {

/// A construct that may well be valid, but whose meaning the reader is not sure of. Where a reader can set it aside, it
/// does so with `unclear_function`. Elsewhere it is an error like any other.
class Unclear : public InputError {
 public:
  Unclear(InputError error, Span where) : InputError(std::move(error)), span(where) {}

  Span span;
};

/// Adds the function that is called in the construct's place.
inline Index unclear_function(std::string name, std::string doubt, Span span, Program& program) {
  const Index body =
      program.add(Expression{Expression::Kind::primitive, static_cast<Index>(Failure::other_theory), {}, span});
  program.functions.push_back({.name = std::move(name),
                               .clauses = {{{}, body}},
                               .span = span,
                               .role = Function::Role::unclear,
                               .doubt = std::move(doubt)});
  return count_of(program.functions) - 1;
}

/// The doubt about a symbol without a definition that is given a function.
inline std::string handed_over(std::string_view symbol) {
  return "a function is handed to '" + shortened(symbol, 60) + "', which may call it in any way";
}

inline constexpr const char* unclear_name = "what is not understood";

}  // namespace descent

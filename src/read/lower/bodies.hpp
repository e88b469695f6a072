#pragma once

#include "descent/src/read/lower/emitter.hpp"

namespace descent {

/// The code of a first-order function. It has a parameter for each leaf of its key, and returns its result packed.
struct FlatBody {
  Clause clause;
  Index slots = 0;
  Index checked_body = no_index;
  /// What its text returns, which may say more than the form that was asked for.
  Form form{};
  /// For a function as it is called from outside: the arities with which it goes on to call its result, from further
  /// parameters, and the expression for what is left, if that may hold closures.
  std::vector<Index> further{};
  Index exposed = no_index;
};

/// `place` stands for the spans of the prelude's code, unless it is empty too.
[[nodiscard]] FlatBody translate_body(const CopyKey& key, const Form& result, Span place, const Lowering& lowering);

/// For a written function that may return functions: as it is called from outside, where those may be called too.
[[nodiscard]] FlatBody translate_exposed(Index function, const Lowering& lowering);

}  // namespace descent

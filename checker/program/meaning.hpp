#pragma once

#include "descent/checker/logic/formulas.hpp"
#include "descent/checker/program/outline.hpp"

namespace descent::checker {

/// What a function's body does, in terms of its arguments.
struct Body {
  /// An evaluation that ends with a value exactly if the condition holds.
  struct Way {
    Expr condition{};
    Expr value{};
  };
  struct Call {
    /// The patterns of its clause match.
    Expr matches{};
    /// Evaluation can reach the call, and the arguments pass the callee's contracts.
    Expr condition{};
    std::vector<Expr> arguments;
  };

  /// One for each clause, and in a rewrite system one for getting stuck.
  std::vector<Way> ways;
  /// By site.
  std::map<Index, Call> calls;
};

/// Whether a call within a body may fail or never end, or is taken to have a result in any case.
enum class Calls : std::uint8_t { may_fail, total };

/// This is the semantics of docs/language.md and docs/rewriting.md, written as formulas.
[[nodiscard]] Body body_of(Index function, const Outline& outline, Formulas& formulas, Calls calls);

}  // namespace descent::checker

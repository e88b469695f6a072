#pragma once

#include "descent/src/read/lower/code.hpp"

namespace descent {

/// What must be settled before any body is written. A poor plan costs proofs, but does not change the meaning.
struct LoweringPlan {
  std::map<CopyKey, Form> results;
  /// The expressions whose values are always boxed, since a recursion would nest them without end.
  std::set<Index> boxed;
  /// Those from which the calls between the listed ones lead into no cycle.
  std::set<CopyKey> without_recursion{};

  /// A function that is not listed meets no function of the program.
  [[nodiscard]] Form result_of(const CopyKey& key) const {
    const auto found = results.find(key);
    return found == results.end() ? Form{} : found->second;
  }
};

[[nodiscard]] LoweringPlan make_plan(Code& code);

}  // namespace descent

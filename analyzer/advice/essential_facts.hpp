#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"

namespace descent {

/// What a proof needs to know about the results of calls.
struct EssentialFacts {
  /// In the program's words.
  std::vector<std::string> summaries;
  /// Functions without recursion whose bodies were read in place of their calls.
  std::vector<Index> unfolded;
};

/// Takes away one summary after another from an abstraction that terminates, for as long as it still does.
[[nodiscard]] EssentialFacts essential_facts(Reasoner& origin, const Abstraction& abstraction);

}  // namespace descent

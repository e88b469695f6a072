#pragma once

#include "descent/analyzer/abstraction/abstraction.hpp"

namespace descent {

/// What a proof needs to know about the results of calls.
struct EssentialFacts {
  std::vector<Summary> summaries;
  /// Functions without recursion whose bodies were read in place of their calls.
  std::vector<Index> unfolded;
};

/// Takes away one summary after another from an abstraction that terminates, for as long as it still does.
[[nodiscard]] EssentialFacts essential_facts(Reasoner& reasoner, const Abstraction& abstraction);

}  // namespace descent

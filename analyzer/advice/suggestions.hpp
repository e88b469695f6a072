#pragma once

#include <map>
#include <string>
#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// A contract with which a function is proved to terminate. Its own recursion keeps the contract, and a real call
/// that keeps it recurs and returns.
struct Suggestion {
  /// Positions of parameters that are to be `nat`.
  std::vector<Index> naturals{};
  /// To follow `requires`. It may be empty.
  std::string requirement{};
};

/// For some of the functions that loop or are unknown.
void suggest_contracts(std::map<Index, Suggestion>& suggestions, const Analysis& analysis, unsigned threads,
                       Reasoner& origin);

}  // namespace descent

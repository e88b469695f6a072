#pragma once

#include "descent/analyzer/advice/contracts.hpp"

namespace descent {

/// Whether a call keeps its callee's contract, whatever other calls return. It gives up on a large condition.
[[nodiscard]] bool is_plainly_kept(const Step& step, Reasoner& reasoner);
/// The same with the facts that the contract calls for, the cheapest first.
[[nodiscard]] bool is_kept(const Step& step, Reasoner& reasoner);

/// The calls that may break a contract on some arguments, and the functions that reach them.
struct Doubts {
  std::set<Index> sites;
  std::vector<bool> functions;
};

/// Seeks a call of the function that breaks a contract, or invariants by which none does. It gives a finding for the
/// function unless that stays unknown, and one for each other on a breaking run.
[[nodiscard]] std::map<Index, ContractFinding> follow_calls(Index function, const Doubts& doubts, Reasoner& reasoner);

}  // namespace descent

#pragma once

#include "descent/analyzer/claims/call_judge.hpp"
#include "descent/analyzer/evidence/grounds.hpp"

namespace descent {

/// What a checker needs beside the proofs.
struct Evidence {
  std::vector<GroundsFinder::Used> facts;
  /// For each function whose equation is used: why its recursion is well founded, if it has one.
  std::map<Index, std::optional<Proof>> equations;
  /// For the claims that mention calls, by what they are about: the address of a `Step`, of a set's `Term`, of a
  /// `Loop` or of a `ProvedClaim`.
  std::map<const void*, Grounds> grounds;
  /// The same for the calls in a context, by its number and their sites.
  std::map<Edge, Grounds> grounds_in_contexts;
  /// For each function that loops: how many calls its looping call makes before it is in the loop.
  std::map<Index, std::uint64_t> calls_to_loop;
  /// The contexts that the proofs rest on.
  std::set<Index> contexts;
};

/// Also gives each step by graphs its witness.
[[nodiscard]] Evidence add_evidence(Analysis& analysis, Reasoner& reasoner, const std::deque<ProvedClaim>& claims = {});

}  // namespace descent

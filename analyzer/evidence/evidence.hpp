#pragma once

#include "descent/analyzer/driver/analysis.hpp"

namespace descent {

/// What a checker needs beside the proofs.
struct Evidence {
  /// By function. Together they are inductive.
  std::map<Index, std::set<Term>> summaries;
  /// For each function that loops: how many calls its looping call makes before it is in the loop.
  std::map<Index, std::uint64_t> calls_to_loop;
  /// The contexts that the proofs rest on.
  std::set<Index> contexts;
  /// Whether they may rest on equations and lemmas.
  bool uses_definitions = false;
};

/// Also gives each step by graphs its witness. It does not use the SMT solver.
[[nodiscard]] Evidence add_evidence(Analysis& analysis, Reasoner& reasoner);

}  // namespace descent

#pragma once

#include "descent/src/report/check_program.hpp"

namespace descent {

struct ProvedRecursion {
  Index component;
  Rung rung;
  const Proof& proof;
  /// If it is proved only as it is called.
  const Context* context = nullptr;
};

/// A recursion's calls, and then its proof step by step.
void explain_proof(Text& text, const ProgramReport& report, const ProvedRecursion& recursion, Reasoner& reasoner);

}  // namespace descent

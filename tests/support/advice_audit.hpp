#pragma once

#include "descent/analyzer/advice/advice.hpp"
#include "support/soundness.hpp"

namespace descent::testing {

/// Holds a program's invariants, contract findings and hints against real runs. Throws `Fault`.
void audit_advice(const Analysis& analysis, const Advice& advice, Reasoner& reasoner, Tally& tally);

}  // namespace descent::testing

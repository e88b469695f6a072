#pragma once

#include "descent/analyzer/ladder/analysis.hpp"

namespace descent {

/// Adds what helps a reader but changes no verdict: ranking functions that come cheaply, and contracts that would
/// give a proof. It stops without a word when the budget ends.
void advise(Analysis& analysis, Abstractor& abstractor);

}  // namespace descent

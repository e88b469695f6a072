#pragma once

#include "descent/analyzer/facts/horn.hpp"

namespace descent {

/// What a proof of these facts may use.
[[nodiscard]] Knowledge knowledge_for(const Facts& in_hand);

/// One for each way in which the function returns.
[[nodiscard]] std::vector<HornClause> clauses_after(Index function, Theme theme, Reasoner& reasoner);

/// Adds the summaries on the facts' topic that can be proved.
void prove_summaries(Facts& facts, Reasoner& reasoner);

}  // namespace descent

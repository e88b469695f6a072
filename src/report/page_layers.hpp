#pragma once

#include "descent/src/report/check_program.hpp"
#include "descent/src/report/page_data.hpp"

// Each gives a page its layers and the outcomes of its recursions. Only the first layer has to fit into the budget: the
// others get half of it, and the page gets the limit if that is not enough.

namespace descent {

void add_layers(Page& page, const ProgramReport& report, AnalysisOptions options, Reasoner& reasoner);
/// The page has the verdict at the chosen rung.
void add_layers(Page& page, const Input& input, Rung chosen, Budget& budget);

}  // namespace descent

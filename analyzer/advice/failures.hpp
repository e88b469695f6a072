#pragma once

#include <map>
#include "descent/analyzer/driver/analysis.hpp"
#include "descent/model/primitives.hpp"

namespace descent {

/// Finds functions that terminate only because every call of them ends in an error, each with the error of one call.
void find_failing_functions(std::map<Index, RunError>& failures, const Analysis& analysis, Reasoner& reasoner);

}  // namespace descent

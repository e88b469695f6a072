#pragma once

#include "descent/model/program.hpp"
#include "descent/solver/budget.hpp"

namespace descent::checker {

/// Refuses the program if some dispatcher lacks an arm for a function that may come to it, when these functions are
/// called from outside. A missing arm is an error, and so would end a run that really goes on.
///
/// Returns the dispatchers of closures that may be passed themselves, or what leads back to them.
std::vector<Index> check_flows_are_closed(const Program& program, const std::vector<Index>& entries, Budget& budget);

}  // namespace descent::checker

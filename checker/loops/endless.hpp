#pragma once

#include <functional>
#include "descent/checker/program/theory.hpp"

namespace descent::checker {

/// Tells the calls in a set that has been shown to hold only calls that never end.
using EndlessCalls = std::function<bool(const Invocation&)>;

[[nodiscard]] EndlessCalls by_recurrent_condition(const Item& proof, Theory& theory);
[[nodiscard]] EndlessCalls by_instance(const Item& proof, Theory& theory);

/// Runs the call, and requires that it comes to repeat itself or to enter one of the sets. Returns the call.
Invocation check_looping_call(const Item& loop, const std::vector<EndlessCalls>& sets, Theory& theory);

/// Requires of each call whose function lacks sorts that the run of one whose function has them makes it.
void check_origins(const std::vector<Invocation>& calls, Theory& theory);

}  // namespace descent::checker

#pragma once

#include "descent/checker/program/theory.hpp"

namespace descent::checker {

/// Checks the certificate's recursions and contexts, and marks the functions that end on all arguments.
[[nodiscard]] std::vector<bool> terminating_functions(const Item& certificate, const std::vector<Index>& with_stand_ins,
                                                      Theory& theory);

}  // namespace descent::checker

#pragma once

#include "descent/solver/graph/problem.hpp"

// When two exercises are the same in substance.

namespace descent::course {

/// Problems that differ only in the names and the order of their functions, parameters and calls have the same.
[[nodiscard]] std::size_t hash_up_to_names(const Problem& graphs);

/// A program with each word replaced by its number in order of appearance, and without its numbers.
[[nodiscard]] std::string shape_of(std::string_view program);

}  // namespace descent::course

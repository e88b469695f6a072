#pragma once

#include "descent/src/read/input.hpp"
#include "descent/src/report/errors.hpp"

namespace descent {

/// What an abstraction has to go by: each call of a program, with its condition and its arguments. Functions and calls
/// have the names that `descent graphs` gives them. Throws for a graph problem.
[[nodiscard]] std::string calls_json(const Subject& subject, const Input& input, std::optional<Index> entry,
                                     Budget& budget);

}  // namespace descent

#pragma once

#include "descent/solver/graph/problem.hpp"
#include "descent/src/read/text/source.hpp"

// Calls and functions as users name them in flags and answers.

namespace descent {

/// Without the double quotes of `.scg` or the bars of SMT-LIB, if it has them.
[[nodiscard]] std::string unquoted(std::string_view name);

/// Reads names with spaces, commas, brackets or arrows between them, as places among those given. There is at least
/// one.
[[nodiscard]] std::vector<Index> read_call_names(const Source& text, const std::vector<std::string>& names);

/// In words, where a call does not begin at the function that the one before has led to. Empty if all do.
[[nodiscard]] std::string gap_in_sequence(const Problem& graphs, const std::vector<Index>& sequence);

/// The calls on the cycles through a function. Throws if the name is that of no such function.
[[nodiscard]] std::vector<Index> recursion_named(const std::string& name, const Problem& graphs);

/// The calls of each recursion, in the order of their first calls.
[[nodiscard]] std::vector<std::vector<Index>> recursions_of(const Problem& graphs);

}  // namespace descent

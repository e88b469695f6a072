#pragma once

#include <cstddef>

/// What the readers refuse. All are far above real use, and docs/limits.md lists them.
namespace descent::limits {

inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t nesting = 25'000;
/// Passes over a function recurse, at most this deep, and threads get a stack to match.
inline constexpr std::size_t parts_per_function = 250'000;
inline constexpr std::size_t arity = 4'096;
/// Of functions, for the functions or sorts that they are used with.
inline constexpr std::size_t copies = 100'000;
/// A file with more is hardly in our language, and each may cost a reading of the rest.
inline constexpr std::size_t errors = 100;
inline constexpr std::size_t parts_of_sort = 500;
inline constexpr std::size_t digits = 100'000;
inline constexpr std::size_t states = 10'000'000;
inline constexpr std::size_t propositions = 4'096;
/// In the disjunctive form of an acceptance condition. Each may cost a copy of the automaton.
inline constexpr std::size_t acceptance_clauses = 4'096;
inline constexpr std::size_t letters = 1'000'000;

}  // namespace descent::limits

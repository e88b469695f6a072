#pragma once

#include "descent/solver/budget.hpp"
#include "descent/solver/random.hpp"
#include "descent/src/course/task.hpp"

// What each level asks for. docs/teaching.md has it as a table.

namespace descent::course {

struct Candidate {
  std::string text;
  std::string key;
  /// What it is in substance.
  Problem graphs;
};

// Each makes one draft, and gives nothing if that does not suit the level. Programs of neighbouring turns differ in
// their names, and in the sort of their bug.
[[nodiscard]] std::optional<Candidate> program_candidate(Kind kind, Index level, std::size_t turn, Random& random,
                                                         Budget& budget);
[[nodiscard]] std::optional<Candidate> closure_candidate(Index level, bool has_failing_cycle, Random& random,
                                                         Budget& budget);

}  // namespace descent::course

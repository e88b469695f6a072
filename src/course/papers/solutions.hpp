#pragma once

#include "descent/src/course/exercises/exercise.hpp"
#include "descent/src/course/papers/paper.hpp"

namespace descent::course {

/// Why the exercise's key is right, step by step.
void write_solution(Paper& paper, const Exercise& exercise, Budget& budget);

}  // namespace descent::course

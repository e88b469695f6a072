#pragma once

#include "descent/src/course/exercises/exercise.hpp"
#include "descent/src/course/papers/paper.hpp"

namespace descent::course {

/// With a playground's address, each exercise has a link that opens it there.
[[nodiscard]] Paper sheet_of(const Series& series, const std::vector<Exercise>& exercises,
                             const std::optional<std::string>& playground, Budget& budget);

/// Each exercise with an answer, and the way to it.
[[nodiscard]] Paper key_of(const Series& series, const std::vector<Exercise>& exercises, Budget& budget);

}  // namespace descent::course

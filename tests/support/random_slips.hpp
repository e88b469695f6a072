#pragma once

#include <string>
#include "descent/solver/random.hpp"

namespace descent::testing {

/// A textbook program of a kind that needs the top rung, with random slips, so that many of them loop.
std::string random_textbook_program(Random& random);

}  // namespace descent::testing

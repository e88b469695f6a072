#pragma once

#include <string>
#include "descent/solver/random.hpp"

namespace descent::testing {

// These leave their cycle only after thousands of steps, or never. A short run cannot tell which, so only a proof can.

/// In ARI format, with stuck arguments and rules of cost 0.
std::string random_counter_system(Random& random);

std::string random_counter_program(Random& random);

}  // namespace descent::testing
